//! What course platforms export and import.

mod canvas;
mod moodle;
mod names;
mod worksheet;

pub use canvas::canvas_gradebook;
pub use moodle::feedback_zip;
pub use names::{Named, recognise};
pub use worksheet::Worksheet;
