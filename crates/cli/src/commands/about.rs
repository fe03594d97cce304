//! What nerode prints about itself: completions, the manual page and the schema.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::args::{Cli, Common};
use crate::failure::{Outcome, Status};
use crate::output;

pub(super) fn print(text: &str, common: &Common) -> Outcome {
    output::emit(text, common.lang.unwrap_or_default()).map(|()| Status::Fine)
}

pub(super) fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "nerode", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// One page, with a section per command.
pub(super) fn manual() -> String {
    let (command, mut page) = (Cli::command().disable_help_subcommand(true), Vec::new());
    let whole = Man::new(command.clone());
    // Writing to memory cannot fail.
    let _ = [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ]
    .iter()
    .try_for_each(|render| render(&whole, &mut page));
    for subcommand in command.get_subcommands() {
        let (own, mut section) = (Man::new(subcommand.clone().disable_help_flag(true)), Vec::new());
        let _ = [Man::render_description_section, Man::render_options_section]
            .iter()
            .try_for_each(|render| render(&own, &mut section));
        let section = String::from_utf8_lossy(&section).replace(
            ".SH DESCRIPTION",
            &format!(".SH \"NERODE {}\"", subcommand.get_name().to_uppercase()),
        );
        page.extend(section.replace(".SH OPTIONS\n", "").bytes());
    }
    let _ = whole.render_extra_section(&mut page);
    String::from_utf8_lossy(&page).replace(".SH EXTRA", ".SH \"EXIT STATUS\"")
}
