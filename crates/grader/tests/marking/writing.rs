//! A machine as a student would type it.

use fastrand::Rng;

use crate::machine::{Machine, letter};

pub(crate) fn braces<'s>(members: impl IntoIterator<Item = &'s usize>) -> String {
    format!("{{{}}}", members.into_iter().map(usize::to_string).collect::<Vec<_>>().join(","))
}

impl Machine {
    /// A heading, then a row for each state in order.
    pub(crate) fn table(&self) -> String {
        self.table_named(&(0..self.states()).map(|state| state.to_string()).collect::<Vec<_>>())
    }

    pub(crate) fn table_named(&self, names: &[String]) -> String {
        let has_epsilon = self.edges.iter().any(|edge| edge.1.is_none());
        let labels = || (0..self.letters).map(Some).chain(has_epsilon.then_some(None));
        let mut text: String = labels().map(|a| format!("    {}", a.map_or('ε', letter))).collect();
        for (state, name) in names.iter().enumerate() {
            let mark = match (self.initials.contains(&state), self.finals[state]) {
                (true, true) => "<->",
                (true, false) => "->",
                (false, true) => "<-",
                (false, false) => "",
            };
            text += &format!("\n{mark:3} {name}");
            for label in labels() {
                let cell: Vec<&str> = self.targets(state, label).map(|to| &*names[to]).collect();
                text += &format!("  {}", if cell.is_empty() { "-".into() } else { cell.join(",") });
            }
        }
        text + "\n"
    }

    fn list_lines(&self, names: &[String]) -> Vec<String> {
        let line = |key: &str, holds: &dyn Fn(usize) -> bool| {
            let states = (0..self.states()).filter(|&state| holds(state));
            states.fold(format!("{key}:"), |line, state| format!("{line} {}", names[state]))
        };
        let edges = self.edges.iter().map(|&(from, label, to)| {
            format!("{} {} {}", names[from], label.map_or('ε', letter), names[to])
        });
        [line("initial", &|q| self.initials.contains(&q)), line("final", &|q| self.finals[q])]
            .into_iter()
            .chain(edges)
            .collect()
    }

    /// As a table or a list, under other names and with its lines in another order.
    pub(crate) fn scrambled(&self, rng: &mut Rng) -> String {
        let stem = ["", "q", "S", "état"][rng.usize(..4)];
        let mut names: Vec<String> = (0..self.states()).map(|q| format!("{stem}{q}")).collect();
        rng.shuffle(&mut names);
        // A list cannot show every isolated state.
        let is_table = rng.bool() || self.has_isolated_state();
        let mut lines = match is_table {
            true => self.table_named(&names).lines().map(str::to_owned).collect(),
            false => self.list_lines(&names),
        };
        rng.shuffle(&mut lines[usize::from(is_table)..]);
        lines.join("\n")
    }
}
