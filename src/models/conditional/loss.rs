//! The losses as one type, so that the solver is compiled once for them all.

use crate::models::nodewise::{CumulativeLogit, Linked, Loss, Point, Squares};

#[derive(Clone)]
pub enum AnyLoss<'a> {
    Squares(Squares<'a>),
    Cumulative(CumulativeLogit<'a>),
    Linked(Linked<'a>),
}

macro_rules! whichever {
    ($any:ident.$($call:tt)*) => {
        match $any {
            AnyLoss::Squares(loss) => loss.$($call)*,
            AnyLoss::Cumulative(loss) => loss.$($call)*,
            AnyLoss::Linked(loss) => loss.$($call)*,
        }
    };
}

impl Loss for AnyLoss<'_> {
    fn null(&self) -> Point {
        whichever!(self.null())
    }

    fn evaluate(&mut self, point: &Point, support: &[usize]) -> f64 {
        whichever!(self.evaluate(point, support))
    }

    fn rounding(&self, value: f64) -> f64 {
        whichever!(self.rounding(value))
    }

    fn intercept_gradient(&self) -> &[f64] {
        whichever!(self.intercept_gradient())
    }

    fn gradient(&self, listed: &[usize], take: impl FnMut(usize, f64)) {
        whichever!(self.gradient(listed, take));
    }

    fn measure(&mut self, point: &Point) {
        whichever!(self.measure(point));
    }

    fn intercept_curvature(&self, place: usize, row: &mut Vec<f64>) {
        whichever!(self.intercept_curvature(place, row));
    }

    fn curvature(&mut self, predictor: usize, others: &[usize], row: &mut Vec<f64>) {
        whichever!(self.curvature(predictor, others, row));
    }
}
