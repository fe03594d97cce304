//! Whose file an entry of a platform's archive is, from its name.

use crate::Origin;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Named {
    pub student: String,
    pub origin: Origin,
    /// The student's own name for the file; empty for a folder.
    pub rest: String,
    /// Whether it was typed in the platform's editor.
    pub is_online_text: bool,
}

/// Reads one component of a path. Only a file can be Canvas's, whose archives are flat.
pub fn recognise(component: &str, is_file: bool) -> Option<Named> {
    moodle(component).or_else(|| canvas(component).filter(|_| is_file))
}

/// `Label_4711_assignsubmission_file_rest`, where the id and the rest may be absent.
fn moodle(component: &str) -> Option<Named> {
    let (owner, after) = component.split_once("_assignsubmission_")?;
    let (plugin, rest) = after.split_once('_').unwrap_or((after, ""));
    let with_id = owner.rsplit_once('_').and_then(|(label, id)| Some((label, Some(number(id)?))));
    let (label, id) = with_id.unwrap_or((owner, None));
    let student = match id {
        Some(id) if label == "Participant" || label.ends_with("-Participant") => {
            format!("{label} {id}")
        }
        _ => label.to_owned(),
    };
    Some(Named {
        student,
        origin: Origin::Moodle { label: label.to_owned(), id },
        rest: rest.to_owned(),
        is_online_text: plugin == "onlinetext",
    })
}

/// `name_LATE_1234_98765_rest`, `name_1234_text.html` or `LATE_anon_aB3xZ_98765_rest`.
fn canvas(component: &str) -> Option<Named> {
    let fields: Vec<&str> = component.split('_').collect();
    let is_late = |field: &str| field.eq_ignore_ascii_case("late");
    let fields = &fields[usize::from(is_late(fields[0]))..];
    let is_typed = |rest: &[&str]| matches!(rest, ["text.html" | "link.html"]);
    let is_submission =
        |rest: &[&str]| is_typed(rest) || rest.len() > 1 && number(rest[0]).is_some();
    let (student, id, rest) = match fields {
        ["anon", code, rest @ ..] if is_submission(rest) => (format!("anon {code}"), None, rest),
        _ => {
            let at = (1..fields.len())
                .find(|&at| number(fields[at]).is_some() && is_submission(&fields[at + 1..]))?;
            let name = &fields[..at - usize::from(at > 1 && is_late(fields[at - 1]))];
            (name.join("_"), number(fields[at]), &fields[at + 1..])
        }
    };
    let is_online_text = is_typed(rest);
    Some(Named {
        student,
        origin: Origin::Canvas { id },
        rest: rest[usize::from(!is_online_text)..].join("_"),
        is_online_text,
    })
}

fn number(text: &str) -> Option<u64> {
    text.parse().ok().filter(|_| text.bytes().all(|byte| byte.is_ascii_digit()))
}
