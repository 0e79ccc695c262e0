//! How long a fit will take. That depends far more on how dense the network is than on its size,
//! so a few nodes are tried first.

use super::Stable;
use super::families::{CACHE_BYTES, Families};
use super::settings::Settings;
use crate::models::{Cost, Method};

impl Stable {
    /// The columns that regressions read in choosing one node's parents from all the others.
    fn work(&self) -> f64 {
        let (groups, nodes) = ([&self.largest_group[..]], self.columns.len());
        let Ok(data) = self.differences(&groups, 0) else { return 0.0 };
        let (power, price) =
            (self.settings.power(self.alpha(&groups)), self.settings.price(data.rows));
        let families = Families::new(&data.columns, &self.settings.rules, power, price);
        // With few rows a node is quick to try, and its work varies more.
        let fewest = if data.rows < 1000 { 12 } else { 3 };
        let (tried, mut work) = ((nodes / 4).clamp(fewest, 12).min(nodes), families.workspace());
        for child in 0..tried {
            families.choose(&mut work, child, &|_| true, price);
        }
        families.columns_read() as f64 / tried as f64
    }

    /// The constants are fitted to times in WebAssembly.
    pub(super) fn measure(&self) -> Cost {
        let Settings { restarts, pairings, method, .. } = self.settings;
        let (nodes, work) = (self.columns.len() as f64, self.work());
        let cells = nodes * self.largest_group.iter().sum::<f64>() * pairings as f64 / 2.0;
        let moves = match method {
            Method::Swaps | Method::LeastSquares => 0.5,
            _ => 1.0,
        };
        let refit_seconds = cells * (2e-7 + 2e-8 * work);
        let growth = libm::pow(work, 0.8) * libm::pow(nodes, 0.6) * (restarts as f64).sqrt();
        let search = 5e-8 * cells * growth * moves;
        let cache = (3e3 * nodes * nodes).min(CACHE_BYTES as f64);
        Cost { fit_seconds: search.max(refit_seconds), refit_seconds, bytes: 16.0 * cells + cache }
    }
}
