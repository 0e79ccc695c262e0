//! What both searches for shortest paths take and give.

/// Paths whose lengths differ by less than this share are equally short.
pub const TIE: f64 = 1e-10;

/// An edge, in one direction.
pub struct Step {
    pub from: usize,
    pub to: usize,
    pub length: f64,
}

/// The summed distance to the nodes reached, and their number: all, then those across a bridge.
pub type Reach = [(f64, f64); 2];

/// What the shortest paths say of each node.
#[derive(Debug)]
pub struct Paths {
    pub reach: Vec<Reach>,
    /// Its share of the paths between other nodes: all, then those across a bridge.
    pub through: Vec<[f64; 2]>,
}
