"""A free body, the sums of its forces, and the loads that govern them."""
