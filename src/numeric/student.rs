//! The tails of Student's t and of Fisher's F.

use super::normal;

/// The regularised incomplete beta function, by Lentz's evaluation of its continued fraction.
fn incomplete_beta(a: f64, b: f64, x: f64) -> f64 {
    if x.is_nan() || x <= 0.0 {
        return 0.0;
    }
    if x > (a + 1.0) / (a + b + 2.0) {
        return 1.0 - incomplete_beta(b, a, 1.0 - x);
    }
    let (mut fraction, mut upper, mut lower) = (1.0, 1.0, 0.0);
    for step in 1..20_000 {
        let m = f64::from(step / 2);
        let term = match step % 2 {
            0 => m * (b - m) * x / ((a + 2.0 * m - 1.0) * (a + 2.0 * m)),
            _ => -(a + m) * (a + b + m) * x / ((a + 2.0 * m) * (a + 2.0 * m + 1.0)),
        };
        (lower, upper) = (1.0 / (1.0 + term * lower), 1.0 + term / upper);
        fraction *= upper * lower;
        if (upper * lower - 1.0).abs() < 1e-15 {
            break;
        }
    }
    let beta = libm::lgamma(a) + libm::lgamma(b) - libm::lgamma(a + b);
    libm::exp(a * libm::log(x) + b * libm::log1p(-x) - beta) / (a * fraction)
}

/// The chance that an F statistic with these degrees of freedom is above `ratio`.
pub fn fisher_tail(ratio: f64, above: f64, below: f64) -> f64 {
    incomplete_beta(0.5 * below, 0.5 * above, below / (below + above * ratio.max(0.0)))
}

/// The distribution of a statistic over its standard error.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reference {
    Normal,
    /// With this many degrees of freedom.
    Student(f64),
}

impl Reference {
    pub fn two_sided(self, statistic: f64) -> f64 {
        match self {
            Self::Normal => normal::two_sided(statistic),
            Self::Student(freedom) => fisher_tail(statistic * statistic, 1.0, freedom),
        }
    }

    /// The number of standard errors from the middle of an interval to its end.
    pub fn reach(self, confidence: f64) -> f64 {
        let (mut low, mut high) = (normal::quantile(0.5 + 0.5 * confidence), 1e9);
        for _ in (0..60).filter(|_| self != Self::Normal) {
            let middle = (low * high).sqrt();
            *(if self.two_sided(middle) > 1.0 - confidence { &mut low } else { &mut high }) =
                middle;
        }
        low
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tails_have_their_closed_forms_and_their_normal_limit() {
        for t in [0.0, 0.3, 2.0, 40.0_f64] {
            let cauchy = 1.0 - 2.0 * t.atan() / std::f64::consts::PI;
            assert!((Reference::Student(1.0).two_sided(t) - cauchy).abs() < 1e-13);
            let two = 1.0 - t / (2.0 + t * t).sqrt();
            assert!((Reference::Student(2.0).two_sided(-t) - two).abs() < 1e-13);
            assert!((fisher_tail(t, 2.0, 14.0) - (1.0 + t / 7.0).powi(-7)).abs() < 1e-13);
        }
        assert!((Reference::Student(1.0).reach(0.5) - 1.0).abs() < 1e-12);
        assert!((Reference::Student(1e6).reach(0.95) - Reference::Normal.reach(0.95)).abs() < 1e-5);
    }
}
