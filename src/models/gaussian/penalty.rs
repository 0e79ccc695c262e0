//! The lasso, MCP (Zhang 2010) and SCAD (Fan & Li 2001), as functions of a size t ≥ 0.

/// A penalty's shape, with its concavity.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    Lasso,
    Mcp(f64),
    Scad(f64),
}

impl Shape {
    pub fn value(self, size: f64, lambda: f64) -> f64 {
        match self {
            Self::Lasso => lambda * size,
            Self::Mcp(gamma) => {
                let t = size.min(gamma * lambda);
                lambda * t - t * t / (2.0 * gamma)
            }
            Self::Scad(a) => {
                let t = size.min(a * lambda);
                let beyond = (t - lambda).max(0.0);
                lambda * t - beyond * beyond / (2.0 * (a - 1.0))
            }
        }
    }

    /// The derivative, which is the weight of the lasso that touches the penalty from above.
    pub fn slope(self, size: f64, lambda: f64) -> f64 {
        match self {
            Self::Lasso => lambda,
            Self::Mcp(gamma) => (lambda - size / gamma).max(0.0),
            Self::Scad(a) => (lambda - (size - lambda).max(0.0) / (a - 1.0)).max(0.0),
        }
    }
}
