//! Shell completions and the manual page, which come from the definition of the command line.

use clap::Subcommand;

use crate::arguments::definition;
use crate::failure::{Failure, Outcome};
use crate::shell::Shell;

#[derive(Subcommand)]
pub enum Command {
    /// Print the script with which a shell completes this command
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Print the manual page, for man
    Manual,
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    let mut text = Vec::new();
    match command {
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut definition(), "pbw", &mut text)
        }
        Command::Manual => manual(&mut text).map_err(|error| Failure::output(&error))?,
    }
    shell.print(|page| page.line(String::from_utf8_lossy(&text).trim_end_matches('\n')))
}

/// One page for all subcommands, each with its own arguments.
fn manual(text: &mut Vec<u8>) -> std::io::Result<()> {
    let page = clap_mangen::Man::new(definition());
    page.render_title(text)?;
    page.render_name_section(text)?;
    page.render_synopsis_section(text)?;
    page.render_options_section(text)?;
    text.extend(b".SH COMMANDS\n");
    for command in definition().get_subcommands() {
        let name = format!("pbw {}", command.get_name());
        let help = command
            .clone()
            .bin_name(&name)
            .disable_help_flag(true)
            .term_width(100)
            .render_long_help();
        verbatim(text, &format!(".SS {name}"), &help.to_string());
    }
    if let Some(examples) = definition().get_after_help() {
        verbatim(text, ".SH EXAMPLES", &examples.to_string());
    }
    Ok(())
}

/// Adds a section whose lines `man` leaves as they are.
fn verbatim(text: &mut Vec<u8>, heading: &str, body: &str) {
    text.extend(format!("{heading}\n.nf\n").bytes());
    for line in body.lines() {
        let escaped = line.replace('\\', "\\e").replace('-', "\\-");
        text.extend(format!("\\&{escaped}\n").bytes());
    }
    text.extend(b".fi\n");
}
