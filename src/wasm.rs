//! The bindings that the engine's worker calls. They convert values and compute nothing.

mod host;
mod probe;

use js_sys::{Array, Float32Array, Uint32Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::analysis::{self, Report, Spec};
use crate::network::Network;
use crate::{Error, export, prepare, simulate, table};

// Linking it in exports `initThreadPool`.
#[allow(unused_imports)]
pub use wasm_bindgen_rayon::init_thread_pool;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        to_js(&error)
    }
}

fn to_js(value: &impl Serialize) -> JsValue {
    js_sys::JSON::parse(&to_json(value)).unwrap_throw()
}

/// Values cross as JSON text, which is far quicker than building them field by field.
fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_throw()
}

fn json_from(value: JsValue) -> crate::Result<serde_json::Value> {
    serde_wasm_bindgen::from_value(value).map_err(|_| {
        Error::input("bad-setting", "Settings must hold only text, numbers, lists and objects.")
    })
}

fn spec_from(value: JsValue) -> crate::Result<Spec> {
    Spec::from_value(json_from(value)?)
}

/// Reading a Report from an object takes far less code than reading it from text.
fn report_from(value: JsValue) -> crate::Result<Report> {
    serde_wasm_bindgen::from_value(value).map_err(|error| {
        let message = format!("The results are damaged ({error}). Run the analysis again.");
        Error::input("bad-report", message)
    })
}

/// Starting the work inside the pool spares each parallel loop a trip to and from this thread.
fn in_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::scope(|_| work())
}

/// A file that has been read.
#[wasm_bindgen]
pub struct LoadedTable(table::Table);

#[wasm_bindgen]
impl LoadedTable {
    /// Reads a file as the Spec's `read` says.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], spec: JsValue) -> crate::Result<Self> {
        let options = spec_from(spec)?.read;
        in_pool(|| table::read(bytes, &options)).map(Self)
    }

    /// The file's digest.
    pub fn sha256(&self) -> String {
        self.0.sha256().to_owned()
    }

    /// The `Inspection`, as JSON.
    pub fn inspect(&self) -> String {
        to_json(&in_pool(|| prepare::inspect(&self.0)))
    }

    /// One row's cells as text; 1 is the first data row.
    pub fn row(&self, number: usize) -> Vec<String> {
        self.0.row(number)
    }

    /// The plain correlation of every pair, for the lesson that sets it beside the network.
    #[wasm_bindgen(unchecked_return_type = "ReportEdge[]")]
    pub fn correlations(&self, spec: JsValue) -> crate::Result<JsValue> {
        Ok(to_js(&analysis::correlations(&self.0, &spec_from(spec)?)?))
    }

    /// One person's rows in the order of time, end to end: each one's number, and then its values.
    pub fn series(&self, spec: JsValue, person: &str) -> crate::Result<Vec<f64>> {
        let spec = spec_from(spec)?;
        in_pool(|| analysis::series(&self.0, &spec, person))
    }

    /// A stored Report of this table with the doubts that the table raises, as JSON.
    pub fn review(&self, report: JsValue) -> crate::Result<String> {
        let mut report = report_from(report)?;
        in_pool(|| analysis::review(&self.0, &mut report))?;
        Ok(to_json(&report))
    }

    /// Runs an analysis, and keeps nothing of it.
    pub fn run(&self, spec: JsValue) -> crate::Result<Outcome> {
        Session(analysis::Session::with_budget(0)).run(self, spec)
    }
}

/// Runs that keep their work for those that follow.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session(analysis::Session);

#[wasm_bindgen]
impl Session {
    /// Starts with nothing kept.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// What the user should know before this run.
    #[wasm_bindgen(unchecked_return_type = "Note[]")]
    pub fn forecast(&mut self, table: &LoadedTable, spec: JsValue) -> crate::Result<JsValue> {
        let spec = spec_from(spec)?;
        Ok(to_js(&in_pool(|| self.0.forecast(&table.0, &spec))?))
    }

    /// Whether testing the edges is possible, and quick enough to do unasked.
    #[wasm_bindgen(js_name = testsQuickly)]
    pub fn tests_quickly(&mut self, table: &LoadedTable, spec: JsValue) -> crate::Result<bool> {
        let spec = spec_from(spec)?;
        in_pool(|| self.0.tests_quickly(&table.0, &spec))
    }

    /// Runs an analysis.
    pub fn run(&mut self, table: &LoadedTable, spec: JsValue) -> crate::Result<Outcome> {
        let spec = spec_from(spec)?;
        in_pool(|| self.0.run(&table.0, &spec, &host::Watcher::default())).map(Outcome)
    }
}

/// A finished run.
#[wasm_bindgen]
pub struct Outcome(Report);

#[wasm_bindgen]
impl Outcome {
    /// The `Report`, as JSON.
    pub fn report(&self) -> String {
        to_json(&self.0)
    }

    /// For each network and each λ on its path: the edges' ends in pairs, and their weights.
    #[wasm_bindgen(unchecked_return_type = "[Uint32Array, Float32Array][][]")]
    pub fn paths(&self) -> Array {
        let steps = |network: &analysis::ReportNetwork| -> Array {
            network.path.iter().flat_map(|path| &path.networks).map(packed).collect()
        };
        self.0.networks.iter().map(steps).collect()
    }
}

fn packed(network: &Network) -> Array {
    let edges = network.edges();
    let ends: Vec<u32> = edges.iter().flat_map(|edge| [edge.from as u32, edge.to as u32]).collect();
    let weights: Vec<f32> = edges.iter().map(|edge| edge.weight as f32).collect();
    Array::of2(&Uint32Array::from(&ends[..]), &Float32Array::from(&weights[..]))
}

/// Every setting's default.
#[wasm_bindgen(js_name = defaultSpec, unchecked_return_type = "Spec")]
pub fn default_spec() -> JsValue {
    to_js(&Spec::default())
}

/// Checks a saved Report and Spec, and returns the Report in this version's form.
#[wasm_bindgen(js_name = checkReport)]
pub fn check_report(report: JsValue, spec: JsValue) -> crate::Result<String> {
    spec_from(spec)?;
    Ok(to_json(&report_from(report)?))
}

/// A Report's tables, graph files and methods text.
#[wasm_bindgen(js_name = exportFiles, unchecked_return_type = "File[]")]
pub fn export_files(report: JsValue) -> crate::Result<JsValue> {
    Ok(to_js(&export::files(&report_from(report)?)))
}

/// Draws a sample from a known network.
#[wasm_bindgen(unchecked_return_type = "Simulation")]
pub fn simulate(design: JsValue) -> crate::Result<JsValue> {
    let design = serde_json::from_value(json_from(design)?).map_err(|error| {
        Error::input("bad-setting", format!("The simulation's design is not valid: {error}."))
    })?;
    Ok(to_js(&simulate::run(&design)?))
}

/// Packs several files, each with its name, into one that can be read.
#[wasm_bindgen]
pub fn bundle(names: Vec<String>, files: Vec<js_sys::Uint8Array>) -> crate::Result<Vec<u8>> {
    let files: Vec<Vec<u8>> = files.iter().map(js_sys::Uint8Array::to_vec).collect();
    table::bundle(
        &names
            .iter()
            .zip(&files)
            .map(|(name, bytes)| (name.as_str(), &bytes[..]))
            .collect::<Vec<_>>(),
    )
}
