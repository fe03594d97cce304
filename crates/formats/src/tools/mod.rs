//! Files that drawing tools save. Each has its own rules for labels and for initial and final states.

mod jflap;

use crate::{Description, Reader};

/// Whether `text` is another tool's file rather than a typed answer.
pub(crate) fn is_tool_file(text: &str) -> bool {
    is_xml(text)
}

fn is_xml(text: &str) -> bool {
    ["<?xml", "<!--", "<!DOCTYPE", "<structure"]
        .iter()
        .any(|start| text.trim_start().starts_with(start))
}

impl Reader<'_> {
    pub(crate) fn tool_file(&mut self) -> Option<Description> {
        let description = self.jflap();
        self.checked(description?)
    }
}
