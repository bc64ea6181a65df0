package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestBarGoesBeforeAnswersAppear(t *testing.T) {
	var terminal strings.Builder
	require.Nil(t, barOn(&terminal))
	b := &bar{w: &terminal}
	b.draw(1, 4)
	require.Regexp(t, `^\r\[#{10} {30}\]  25%$`, terminal.String())

	_, err := output{&terminal, b}.Write([]byte("6084\n"))
	require.NoError(t, err)
	require.Regexp(t, `25%\r {50}\r6084\n$`, terminal.String())
}
