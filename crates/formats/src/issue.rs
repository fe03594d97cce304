//! What a reader has to say about a file, as data. The sentences are in `nerode-report`.

use crate::{Shape, Span};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Issue {
    pub kind: IssueKind,
    pub span: Option<Span>,
}

impl Issue {
    pub fn new(kind: IssueKind, span: Option<Span>) -> Self {
        Self { kind, span }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gravity {
    /// The file was read, in a way that its author should know about.
    Warning,
    /// The file was read, and says something that cannot be right.
    Mistake,
    /// What the file means is unknown.
    Fatal,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum IssueKind {
    Empty,
    TooLarge {
        limit: usize,
    },
    Unsupported(FileKind),
    WrongShape {
        expected: Shape,
        found: Shape,
    },
    /// Another tool's file is broken; `detail` is the XML or JSON parser's own message.
    Damaged {
        format: &'static str,
        detail: String,
    },
    MissingField {
        format: &'static str,
        field: &'static str,
    },
    UnknownStateId {
        id: String,
    },
    DuplicateStateId {
        id: String,
    },
    UnclosedBracket {
        bracket: char,
    },
    UnopenedBracket {
        bracket: char,
    },
    MissingOperand {
        operator: String,
    },
    BadRepetition,
    BadRange,
    DanglingEscape,
    /// Too many lines of working, or too many signs in a regex or a list.
    TooLong {
        limit: usize,
    },
    TooDeep {
        limit: usize,
    },
    SeveralRegexes,
    NotATransition,
    NotAnAttLine,
    MissingLabel,
    RowLength {
        expected: usize,
        found: usize,
    },
    NotASet,
    NotAnEquation,
    NotLinear,
    UnknownVariable {
        name: String,
    },
    NotARule,
    NotAnInference,
    NotASeparation,
    AnsweredTwice,
    SeveralPictures {
        count: usize,
    },
    /// A loop, or an arrow that joins no state, in a LaTeX picture.
    NotDrawnPlainly,
    Expected(Expected),
    UnknownFunction {
        name: String,
        suggestion: Option<String>,
    },

    ForeignLetter {
        letter: String,
        alphabet: String,
    },

    LabelSplit {
        label: String,
    },
    SpacesTrimmed {
        label: String,
    },
    TypedEpsilon {
        label: String,
    },
    WordLabel {
        label: String,
    },
    /// Text that could be read in two ways, and an unambiguous spelling of the one taken.
    ReadAs {
        text: String,
        meaning: String,
    },
    /// Braces that could also be a set of digits.
    BracesAsRepetition,
    LongExponent {
        exponent: u32,
    },
    InitialChosen {
        state: String,
    },
    UndefinedName {
        name: String,
    },
    LineSkipped,
    ColoursRead,
}

/// What a reader needed at some point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expected {
    Symbol(&'static str),
    Predicate,
    QuotedWord,
    QuotedLetter,
    Number,
    PositiveNumber,
    Comparison,
    Connective,
    YesOrNo,
    SetName,
    /// An alphabet whose letters are all digits of the base, or all numbers.
    NumericLetters,
}

/// A file that is recognised, but holds no finite automaton, regex or text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    Pdf,
    Image,
    WordProcessor,
    Archive,
    Binary,
    Pushdown,
    Turing,
    Transducer,
    OtherDocument,
}

impl FileKind {
    /// What the first bytes of a file say it is, if they say it is not text.
    pub fn of_signature(bytes: &[u8]) -> Option<Self> {
        let starts = |signatures: &[&[u8]]| signatures.iter().any(|start| bytes.starts_with(start));
        let holds = |name: &[u8]| bytes.windows(name.len()).any(|window| window == name);
        if starts(&[b"%PDF-"]) {
            Some(Self::Pdf)
        } else if starts(&[b"\x89PNG", b"\xFF\xD8\xFF", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"])
            || matches!(bytes.get(4..12), Some(b"ftypheic" | b"ftypmif1" | b"ftypavif"))
            || matches!(bytes.get(8..15), Some(b"WEBPVP8"))
        {
            Some(Self::Image)
        } else if starts(&[b"{\\rtf", b"\xD0\xCF\x11\xE0"]) {
            Some(Self::WordProcessor)
        } else if starts(&[b"PK\x03\x04"]) {
            let is_document = holds(b"word/document.xml") || holds(b"opendocument.text");
            Some(if is_document { Self::WordProcessor } else { Self::Archive })
        } else {
            starts(&[b"\x1F\x8B", b"7z\xBC\xAF", b"Rar!\x1A"]).then_some(Self::Archive)
        }
    }
}

impl IssueKind {
    pub fn gravity(&self) -> Gravity {
        self.describe().1
    }

    /// The stable name under which the issue appears in reports.
    pub fn code(&self) -> &'static str {
        self.describe().0
    }

    fn describe(&self) -> (&'static str, Gravity) {
        use Gravity::{Fatal, Mistake, Warning};
        match self {
            Self::TooLarge { .. } | Self::TooLong { .. } => ("too-large", Fatal),
            Self::Empty => ("empty-file", Fatal),
            Self::Unsupported(_) => ("unsupported-file", Fatal),
            Self::WrongShape { .. } => ("wrong-shape", Fatal),
            Self::Damaged { .. } | Self::MissingField { .. } => ("damaged-file", Fatal),
            Self::UnknownStateId { .. } => ("unknown-state-id", Fatal),
            Self::DuplicateStateId { .. } => ("duplicate-state-id", Fatal),
            Self::UnclosedBracket { .. } => ("unclosed-bracket", Fatal),
            Self::UnopenedBracket { .. } => ("unopened-bracket", Fatal),
            Self::MissingOperand { .. } => ("missing-operand", Fatal),
            Self::BadRepetition => ("bad-repetition", Fatal),
            Self::BadRange => ("bad-range", Fatal),
            Self::DanglingEscape => ("dangling-escape", Fatal),
            Self::TooDeep { .. } => ("too-deep", Fatal),
            Self::SeveralRegexes => ("several-regexes", Fatal),
            Self::NotATransition | Self::NotAnAttLine => ("not-a-transition", Fatal),
            Self::MissingLabel => ("missing-label", Fatal),
            Self::RowLength { .. } => ("row-length", Fatal),
            Self::NotASet => ("not-a-set", Fatal),
            Self::NotAnEquation => ("not-an-equation", Fatal),
            Self::NotLinear => ("not-linear", Fatal),
            Self::UnknownVariable { .. } => ("unknown-variable", Fatal),
            Self::SeveralPictures { .. } => ("several-pictures", Fatal),
            Self::NotDrawnPlainly => ("unreadable-drawing", Fatal),
            Self::ColoursRead => ("colours-read", Warning),
            Self::NotAnInference => ("not-an-inference", Fatal),
            Self::NotASeparation => ("not-a-separation", Fatal),
            Self::AnsweredTwice => ("answered-twice", Fatal),
            Self::NotARule => ("not-a-rule", Fatal),
            Self::Expected(_) => ("expected", Fatal),
            Self::UnknownFunction { .. } => ("unknown-function", Fatal),
            Self::ForeignLetter { .. } => ("foreign-letter", Mistake),
            Self::LabelSplit { .. } => ("label-split", Warning),
            Self::SpacesTrimmed { .. } => ("spaces-trimmed", Warning),
            Self::TypedEpsilon { .. } => ("typed-epsilon", Warning),
            Self::WordLabel { .. } => ("word-label", Warning),
            Self::ReadAs { .. } | Self::BracesAsRepetition => ("read-as", Warning),
            Self::LongExponent { .. } => ("long-exponent", Warning),
            Self::InitialChosen { .. } => ("initial-chosen", Warning),
            Self::UndefinedName { .. } => ("undefined-name", Warning),
            Self::LineSkipped => ("line-skipped", Warning),
        }
    }
}
