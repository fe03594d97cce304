//! An exercise sheet as a page to print.

use maud::html;

use super::blocks::blocks;
use super::{page, prose};
use crate::Sheet;

impl Sheet {
    pub fn html(&self) -> String {
        let body = html! {
            h1 { (self.title) }
            @if let Some(subtitle) = &self.subtitle { p { (subtitle) } }
            @for item in &self.items {
                @if let Some(section) = &item.section { h2.topic { (section) } }
                section.card.exercise[item.solution.is_empty()] {
                    header { h2 { (prose(&item.heading)) } p.caption { code { (item.id) } " " (item.points) } }
                    (blocks(&item.statement, self.lang))
                    @if !item.solution.is_empty() { h3 { "Solution" } (blocks(&item.solution, self.lang)) }
                }
            }
        };
        page(&self.title, self.lang, "", body)
    }
}
