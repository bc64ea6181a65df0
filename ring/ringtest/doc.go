// Package ringtest checks an implementation of [ring.Ring] or [ring.Extension], as
// testing/fstest checks a file system. Every ring of zmod passes it.
//
//	if err := ringtest.TestRing(myRing); err != nil {
//		t.Fatal(err)
//	}
package ringtest
