//! Reference answers against values worked out independently, the generator's promises, and the
//! schema against the loader.

mod epsilon;
mod equations;
mod generator;
mod languages;
mod moore;
mod pinned;
mod schema;
mod subsets;
mod support;
