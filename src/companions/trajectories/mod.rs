//! Trajectories: a walker on a grid.
