//! The words that models report in. Whatever is said in them can be exported and printed without
//! knowing which model said it.

mod account;
mod named;
mod paragraph;
mod table;

pub(crate) use account::{Account, EdgeDetail, NetworkOverview, Overview, in_group, in_layer};
pub(crate) use named::named_edges;
pub use named::{Layer, NodeCentrality, ReportEdge};
pub(crate) use paragraph::{COMPARATIVE, GAUSSIAN_EBIC, Paragraph, Source};
pub(crate) use table::{Record, ResultTable, inert};
