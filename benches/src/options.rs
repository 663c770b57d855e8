//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Parser;

const SECTIONS_HELP: &str = "\
Sections:
  speed    Throughput as a ratio to logos (the default). Its inputs come in the groups
           real, fields, non-ascii, short, snippets, separate and awkward.
  parser   The same grammars with a caller that jumps on each kind, on both sides.
           Its contenders are called and peeking.
  constructs
           `until` and captures beside hand-written callbacks. Its inputs come in the groups
           until and captures. A file given by path is lexed for its numbers.
  threads  `par_tokenize` beside `tokenize`, on each real file repeated to 100 MB.
  stream   Streaming as a ratio to the in-memory iterator, on the inputs of `speed`,
           and its peak memory on 1 GB (the input `memory`).
  hostile  How time grows on input that makes a lexer back up again and again,
           or search in vain for a closer.
  build    Build time, peak memory and code size. Its inputs come in the groups
           dependencies, grammars and keywords. Takes some minutes, and needs GNU time,
           timeout and size.

Examples:
  speed -i real -c lexgen            the real files, without re2c and flex
  speed -i lua,syn -r 51 data.json   two inputs by name, and one more file
  build -i grammars/sql -c lexgen    one grammar with one flavor";

/// Measures lexgen beside logos, re2c and flex, and prints Markdown tables.
#[derive(Parser)]
#[command(after_help = SECTIONS_HELP)]
pub struct Options {
    /// Sections to run, and files to add to the real files. A file's extension
    /// picks its grammar: json, c, h, rs or sql
    #[arg(value_name = "SECTION|FILE")]
    arguments: Vec<PathBuf>,

    /// Keep the inputs whose GROUP/NAME contains one of these words, case ignored.
    /// Files given by path are always kept
    #[arg(short, long, value_name = "WORD,...", value_delimiter = ',')]
    inputs: Vec<String>,

    /// Keep the contenders whose name contains one of these words. Only `build`
    /// can leave out logos
    #[arg(short, long, value_name = "WORD,...", value_delimiter = ',')]
    contenders: Vec<String>,

    /// Measurements to take the median of [default: speed and stream 21, hostile 3, build 1]
    #[arg(short, long, value_name = "N")]
    rounds: Option<NonZeroUsize>,

    /// Give up on a build after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..))]
    pub timeout: u64,

    /// Report the processor time of builds in place of wall time, which is steadier
    /// on a busy machine
    #[arg(long)]
    pub cpu_time: bool,

    /// Measure a debug build, as tests and development runs have
    #[arg(long)]
    pub unoptimized: bool,

    /// Be the process whose memory `stream` measures
    #[arg(long, hide = true)]
    pub stream_stdin: bool,

    #[arg(skip)]
    pub sections: Vec<Section>,

    #[arg(skip)]
    pub files: Vec<PathBuf>,
}

#[derive(Clone, Copy)]
pub enum Section {
    Speed,
    Parser,
    Constructs,
    Stream,
    Hostile,
    Threads,
    Build,
}

impl Options {
    pub fn from_command_line() -> Result<Self> {
        let mut options = Self::parse();
        for argument in std::mem::take(&mut options.arguments) {
            match argument.to_str() {
                Some("speed") => options.sections.push(Section::Speed),
                Some("parser") => options.sections.push(Section::Parser),
                Some("constructs") => options.sections.push(Section::Constructs),
                Some("stream") => options.sections.push(Section::Stream),
                Some("hostile") => options.sections.push(Section::Hostile),
                Some("threads") => options.sections.push(Section::Threads),
                Some("build") => options.sections.push(Section::Build),
                _ => {
                    ensure!(
                        argument.is_file(),
                        "{argument:?} is neither a file nor a section (speed, parser, constructs, threads, stream, hostile, build)"
                    );
                    options.files.push(argument);
                }
            }
        }
        if options.sections.is_empty() {
            options.sections.push(Section::Speed);
        }
        Ok(options)
    }

    pub fn wants_input(&self, group: &str, name: &str) -> bool {
        passes(&self.inputs, &format!("{group}/{name}"))
    }

    pub fn wants_contender(&self, name: &str) -> bool {
        passes(&self.contenders, name)
    }

    pub fn rounds_or(&self, default: usize) -> usize {
        self.rounds.map_or(default, NonZeroUsize::get)
    }
}

fn passes(filter: &[String], name: &str) -> bool {
    let name = name.to_lowercase();
    filter.is_empty()
        || filter
            .iter()
            .any(|word| name.contains(&word.to_lowercase()))
}
