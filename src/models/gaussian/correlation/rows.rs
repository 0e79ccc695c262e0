//! The rows that a draw holds.

/// The rows of a draw whose weight is not zero.
#[derive(Debug, Default)]
pub struct Rows {
    pub index: Vec<usize>,
    pub weight: Vec<f64>,
}

impl Rows {
    pub fn new(weights: &[f64]) -> Self {
        let (mut index, mut weight) = (vec![0; weights.len()], vec![0.0; weights.len()]);
        // Without a branch, which a bootstrap draw would mispredict a third of the time.
        let mut count = 0;
        for (row, &own) in weights.iter().enumerate() {
            (index[count], weight[count]) = (row, own);
            count += usize::from(own > 0.0);
        }
        index.truncate(count);
        weight.truncate(count);
        Self { index, weight }
    }
}
