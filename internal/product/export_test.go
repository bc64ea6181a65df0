package product

// DirectDegree lets tests force every doubling.
var DirectDegree = &directDegree
