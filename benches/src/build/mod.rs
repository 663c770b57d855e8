//! Section `build`: what a lexer costs in build time, memory and code size.

mod project;
mod report;

use std::collections::HashSet;
use std::iter;

use anyhow::{Result, ensure};
use bench_common::{Flavor, Grammar, Rule, RuleKind};

use crate::options::Options;
use project::{Profile, Project, Size};
use report::{Row, Sample};

const GRAMMARS: [Grammar; 5] = [
    Grammar::Json,
    Grammar::C,
    Grammar::Rust,
    Grammar::Sql,
    Grammar::RustFields,
];
const KEYWORD_COUNTS: [usize; 3] = [200, 600, 2000];

/// A row of the tables.
struct Case {
    group: &'static str,
    name: String,
    work: Work,
}

enum Work {
    /// Build the flavor's dependencies from nothing.
    Dependencies,
    /// Build a program around these rules, with its dependencies already built.
    Lexer(Vec<Rule>),
}

/// A project whose dependencies are built, and the size of its program without a lexer.
struct Workbench {
    flavor: Flavor,
    project: Project,
    baseline: Size,
}

pub fn run(options: &Options) -> Result<()> {
    let cases: Vec<Case> = cases()
        .filter(|case| options.wants_input(case.group, &case.name))
        .collect();
    let flavors: Vec<Flavor> = Flavor::ALL
        .iter()
        .copied()
        .filter(|flavor| options.wants_contender(flavor.name))
        .collect();
    ensure!(!cases.is_empty(), "no input of `build` matches --inputs");
    ensure!(
        !flavors.is_empty(),
        "no flavor of `build` matches --contenders"
    );
    project::check_tools()?;
    let benches: Vec<Workbench> = flavors
        .iter()
        .map(|&flavor| Workbench::new(flavor, options))
        .collect::<Result<_>>()?;
    let rows: Vec<Row> = cases
        .iter()
        .map(|case| measure(case, &benches, options))
        .collect::<Result<_>>()?;
    report::print(&flavors, &rows, options);
    Ok(())
}

fn cases() -> impl Iterator<Item = Case> {
    let dependencies = Case {
        group: "dependencies",
        name: "cold".to_owned(),
        work: Work::Dependencies,
    };
    let grammars = GRAMMARS.map(|grammar| Case {
        group: "grammars",
        name: grammar.name().to_owned(),
        work: Work::Lexer(grammar.rules()),
    });
    let keywords = KEYWORD_COUNTS.map(|count| Case {
        group: "keywords",
        name: count.to_string(),
        work: Work::Lexer(keyword_rules(count)),
    });
    iter::once(dependencies).chain(grammars).chain(keywords)
}

/// Seeded random keywords of 3 to 10 letters, beside white space and ASCII identifiers.
fn keyword_rules(count: usize) -> Vec<Rule> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut seen = HashSet::new();
    let keywords = iter::repeat_with(|| {
        (0..random.usize(3..=10))
            .map(|_| random.lowercase())
            .collect::<String>()
    })
    .filter(|word| seen.insert(word.clone()))
    .take(count)
    .map(|word| Rule::new(RuleKind::Literal, &word));
    let others = [
        Rule::new(RuleKind::Regex, "[A-Za-z_][A-Za-z0-9_]*"),
        Rule::new(RuleKind::Skip, r"[ \t\r\n]+"),
    ];
    keywords.chain(others).collect()
}

fn measure(case: &Case, benches: &[Workbench], options: &Options) -> Result<Row> {
    let label = format!("{}/{}", case.group, case.name);
    let mut samples: Vec<Vec<Sample>> = benches.iter().map(|_| Vec::new()).collect();
    for _ in 0..options.rounds_or(1) {
        for (bench, samples) in benches.iter().zip(&mut samples) {
            eprintln!("building {label} with {}", bench.flavor.name);
            samples.push(bench.sample(&case.work)?);
        }
    }
    Ok(Row { label, samples })
}

impl Workbench {
    fn new(flavor: Flavor, options: &Options) -> Result<Self> {
        eprintln!("preparing {}", flavor.name);
        let project = Project::create(flavor, options.timeout)?;
        project.prepare()?;
        let baseline = project.size()?;
        Ok(Self {
            flavor,
            project,
            baseline,
        })
    }

    fn sample(&self, work: &Work) -> Result<Sample> {
        let project = &self.project;
        match work {
            Work::Dependencies => {
                project.write_baseline()?;
                let check = project.build_all(Profile::Check)?;
                let release = project.build_all(Profile::Release)?;
                // A timeout would have left dependencies for the next case to build.
                project.prepare()?;
                Ok(Sample {
                    check,
                    release,
                    size: None,
                })
            }
            Work::Lexer(rules) => {
                project.write_program(&self.flavor.source(rules))?;
                let check = project.build_program(Profile::Check)?;
                let release = project.build_program(Profile::Release)?;
                let size = release.map(|_| project.size()).transpose()?;
                Ok(Sample {
                    check,
                    release,
                    size: size.map(|size| size.over(self.baseline)),
                })
            }
        }
    }
}
