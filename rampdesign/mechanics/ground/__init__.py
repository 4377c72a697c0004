"""The ground model: soils, strata, water, and the coefficients of pressure."""
