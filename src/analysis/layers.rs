//! A Report with several layers, as one Report for each.

use std::borrow::Cow;

use super::{Layer, Report};

impl Report {
    /// The layers in their order, or a single `None`.
    pub(crate) fn layers(&self) -> Vec<Option<Layer>> {
        let first = self.networks.iter().take_while(|one| one.group == self.networks[0].group);
        first.map(|network| network.layer).collect()
    }

    /// Each layer's networks, with the tests, intervals and comparison that are theirs.
    pub(crate) fn by_layer(&self) -> Vec<(Option<Layer>, Cow<'_, Self>)> {
        let own = |(place, layer): (usize, Option<Layer>)| {
            let mut report = Cow::Borrowed(self);
            if layer.is_some() {
                report.to_mut().keep_layer(layer, place);
            }
            (layer, report)
        };
        self.layers().into_iter().enumerate().map(own).collect()
    }

    fn keep_layer(&mut self, layer: Option<Layer>, place: usize) {
        self.networks.retain(|network| network.layer == layer);
        self.edge_tests.iter_mut().for_each(|all| all.edges.retain(|edge| edge.layer == layer));
        self.bootstrap.iter_mut().for_each(|all| all.edges.retain(|edge| edge.layer == layer));
        if place > 0 {
            let own = self.further_layers.drain(..).nth(place - 1);
            self.comparison = own.as_ref().and_then(|own| own.comparison.clone());
            (self.similarity, self.influence) = (own.map(|own| own.similarity), None);
        }
    }
}
