//! Regular expressions as trees. The variants keep what was written, since Thompson's numbering
//! depends on it; the constructors in `simplify.rs` normalise instead.

use std::sync::Arc;

use crate::Letter;

/// Cloning is cheap: subtrees are shared. Unions and products associate to the left.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Regex {
    Empty,
    Epsilon,
    Letter(Letter),
    /// Any one of these letters, which are sorted.
    Class(Arc<[Letter]>),
    Concat(Arc<[Regex]>),
    Union(Arc<[Regex]>),
    Star(Arc<Regex>),
    /// At least `min` times and at most `max`: `e?`, `e⁺`, `e^n` and `e{n,m}`.
    Repeat {
        inner: Arc<Regex>,
        min: u32,
        max: Option<u32>,
    },
}

impl Regex {
    pub fn children(&self) -> &[Regex] {
        match self {
            Self::Empty | Self::Epsilon | Self::Letter(_) | Self::Class(_) => &[],
            Self::Concat(parts) | Self::Union(parts) => parts,
            Self::Star(inner) | Self::Repeat { inner, .. } => std::slice::from_ref(inner),
        }
    }

    /// The same node over the images of its children, with no simplification.
    pub fn map_children(&self, mut map: impl FnMut(&Regex) -> Regex) -> Regex {
        match self {
            Self::Empty | Self::Epsilon | Self::Letter(_) | Self::Class(_) => self.clone(),
            Self::Concat(parts) => Self::Concat(parts.iter().map(map).collect()),
            Self::Union(parts) => Self::Union(parts.iter().map(map).collect()),
            Self::Star(inner) => Self::Star(map(inner).into()),
            &Self::Repeat { ref inner, min, max } => {
                Self::Repeat { inner: map(inner).into(), min, max }
            }
        }
    }

    /// The same node with one child replaced.
    pub fn with_child(&self, position: usize, child: Regex) -> Regex {
        let mut positions = 0..;
        self.map_children(|old| {
            if positions.next() == Some(position) { child.clone() } else { old.clone() }
        })
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        1 + self.children().iter().map(Self::size).sum::<usize>()
    }

    /// The number of letters and classes written.
    pub fn width(&self) -> usize {
        match self {
            Self::Letter(_) | Self::Class(_) => 1,
            _ => self.children().iter().map(Self::width).sum(),
        }
    }

    /// Whether the language holds ε.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Empty | Self::Letter(_) | Self::Class(_) => false,
            Self::Epsilon | Self::Star(_) => true,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Union(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { inner, min, .. } => *min == 0 || inner.is_nullable(),
        }
    }

    /// A regex for the mirror language.
    pub fn reversed(&self) -> Regex {
        match self {
            Self::Concat(parts) => Self::Concat(parts.iter().rev().map(Self::reversed).collect()),
            _ => self.map_children(Self::reversed),
        }
    }

    /// The factors of a product; any other regex is its own only factor, and ε has none.
    pub fn factors(&self) -> &[Regex] {
        match self {
            Self::Concat(parts) => parts,
            Self::Epsilon => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The terms of a union; any other regex is its own only term, and ∅ has none.
    pub fn terms(&self) -> &[Regex] {
        match self {
            Self::Union(parts) => parts,
            Self::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The product as written: only a list of none or one is collapsed.
    pub fn product_of(mut factors: Vec<Regex>) -> Regex {
        if factors.len() > 1 {
            Self::Concat(factors.into())
        } else {
            factors.pop().unwrap_or(Self::Epsilon)
        }
    }

    /// The union as written: only a list of none or one is collapsed.
    pub fn union_of(mut terms: Vec<Regex>) -> Regex {
        if terms.len() > 1 { Self::Union(terms.into()) } else { terms.pop().unwrap_or(Self::Empty) }
    }
}
