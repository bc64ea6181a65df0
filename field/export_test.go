package field

// BabyStepBits lets tests force Pollard's rho on small groups.
var BabyStepBits = &babyStepBits
