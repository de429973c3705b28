//! Reads a plan's contents one by one and hands them to the builder, in the order that it needs.
//!
//! That is the plan's own order, but for files of many records (FASTA). Their pages are named
//! `file/record`, so all revisions of one record must go in before the next record. Such pages wait
//! their turn; past a budget only their names wait, and the file is read again when they are due.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::notes::{Flags, Notebook};
use super::onto::{Earlier, Merger};
use super::plan::{Content, Plan, Supply};
use super::read::{Facts, File, Outcome, Reader};
use super::report::{Progress, Report, Stage};
use super::titles::Titles;
use crate::build::{Builder, Document, Options, Placement, Sink, Summary};
use crate::{Error, ErrorCode, Result, collection};

/// Builds the index of `plan` and the `earlier` pages into `sink`, holding about `budget` bytes of waiting
/// records at most. Gives nothing if the plan has files and none is a page.
pub(super) fn run(
    (mut plan, earlier): (Plan, Option<Earlier>),
    (reader, flags): (&Reader, &Flags),
    (options, sink): (Options, &mut dyn Sink),
    budget: usize,
    report: &mut Report,
    progress: Progress,
) -> Result<Option<Summary>> {
    if plan.contents.is_empty() && earlier.is_none() {
        return Ok(None);
    }
    let (specs, commits): (Vec<_>, Vec<_>) =
        plan.versions.into_iter().map(|own| (own.spec, own.commit)).unzip();
    let builder = Builder::with_content(&specs, &commits, collection::Content::Pages, options, sink)?;
    let mut pipeline = Pipeline {
        builder: Merger::new(builder, earlier),
        contents: &plan.contents,
        queue: plan.contents.iter().map(|content| content.bytes).collect(),
        supply: &mut *plan.supply,
        reader,
        waiting: BTreeMap::new(),
        held: 0,
        budget,
    };
    let mut any_page = plan.contents.is_empty();
    let mut titles = Titles::default();
    let mut notebook = Notebook::new(&plan.contents, flags);
    for (index, content) in plan.contents.iter().enumerate() {
        progress(Stage::Reading, index, plan.contents.len());
        pipeline.release(Some((&content.path, content.placements[0].first)))?;
        let (outcome, facts) = pipeline.read(index)?;
        match outcome {
            Outcome::Skipped(why) => {
                report.skip(&content.file, why);
                notebook.add(index, None, &facts, report);
            }
            Outcome::Page { mut document, note, taken } => {
                document.title = content.title.clone().or(document.title);
                titles.note(content, document.title.as_deref(), taken.is_some());
                taken.into_iter().for_each(|taken| *report.content.entry(taken).or_default() += 1);
                note.into_iter().for_each(|note| report.note(&content.file, note));
                pipeline.builder.add(&content.path, &document, &content.placements)?;
                notebook.add(index, Some(&document), &facts, report);
                any_page = true;
            }
            Outcome::Records(records) => {
                any_page |= !records.is_empty();
                pipeline.hold(index, records);
            }
        }
    }
    pipeline.release(None)?;
    pipeline.builder.end_pages()?;
    titles.warn(report);
    progress(Stage::Indexing, 0, 0);
    // The build's memory peaks now, so what is still held of the files goes first.
    let Pipeline { mut builder, .. } = pipeline;
    drop(plan.supply);
    notebook.hand_over(&mut |path, notes| builder.annotate(path, notes));
    any_page.then(|| builder.finish()).transpose()
}

struct Pipeline<'a, 's> {
    builder: Merger<'s>,
    contents: &'a [Content],
    /// The number of each content's bytes.
    queue: Vec<usize>,
    supply: &'a mut dyn Supply,
    reader: &'a Reader,
    waiting: BTreeMap<Turn, Waiting>,
    /// The bytes of text in `waiting`.
    held: usize,
    budget: usize,
}

/// What sorts a record into the builder's order, and where it comes from.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    path: String,
    first_version: u32,
    content: usize,
    record: usize,
}

struct Waiting {
    bytes: usize,
    document: Option<Document>,
}

impl Pipeline<'_, '_> {
    fn read(&mut self, index: usize) -> Result<(Outcome, Facts)> {
        let Content { path, file, template, is_kept, .. } = &self.contents[index];
        let file = File { path, name: file, template: template.as_deref(), is_kept: *is_kept };
        self.reader.read_with_facts(file, &self.supply.load(&self.queue[index..])?)
    }

    fn hold(&mut self, index: usize, records: Vec<(String, Document)>) {
        let content = &self.contents[index];
        for (record, (name, document)) in records.into_iter().enumerate() {
            let bytes = document.text.len();
            let fits = self.held + bytes <= self.budget;
            self.held += if fits { bytes } else { 0 };
            let path = format!("{}/{name}", content.path);
            let turn = Turn { path, first_version: content.placements[0].first, content: index, record };
            self.waiting.insert(turn, Waiting { bytes, document: fits.then_some(document) });
        }
    }

    /// Adds the waiting records that come before `next`, or all of them.
    fn release(&mut self, next: Option<(&str, u32)>) -> Result<()> {
        while let Some(mut due) = self.waiting.first_entry() {
            if next.is_some_and(|next| next <= (&due.key().path, due.key().first_version)) {
                break;
            }
            let Some(document) = due.get_mut().document.take() else {
                self.read_again()?;
                continue;
            };
            let (turn, waiting) = due.remove_entry();
            self.held -= waiting.bytes;
            // A record's link leads to its file.
            let content = &self.contents[turn.content];
            let placements: Vec<_> = (content.placements.iter())
                .map(|at| {
                    let location = Some(at.location.as_ref().unwrap_or(&content.path).clone());
                    Placement { first: at.first, last: at.last, location }
                })
                .collect();
            self.builder.add(&turn.path, &document, &placements)?;
        }
        Ok(())
    }

    /// Spends the whole budget on the records that are due next, reading each of their files once.
    fn read_again(&mut self) -> Result<()> {
        self.held = 0;
        let mut wanted = HashMap::new();
        let mut full = false;
        for (turn, waiting) in &mut self.waiting {
            full |= self.held > 0 && self.held + waiting.bytes > self.budget;
            if full {
                waiting.document = None;
            } else {
                self.held += waiting.bytes;
                if waiting.document.is_none() {
                    wanted.insert((turn.content, turn.record), waiting);
                }
            }
        }
        for index in wanted.keys().map(|&(index, _)| index).collect::<BTreeSet<_>>() {
            let (path, name) = (&self.contents[index].path, &self.contents[index].file);
            let bytes = self.supply.load(&self.queue[index..])?;
            if let Outcome::Records(records) =
                self.reader.read(File { path, name, ..File::default() }, &bytes)?
            {
                for (record, (_, document)) in records.into_iter().enumerate() {
                    if let Some(waiting) = wanted.remove(&(index, record)) {
                        waiting.document = Some(document);
                    }
                }
            }
        }
        wanted.keys().next().map_or(Ok(()), |&(index, _)| {
            let message = format!("{} changed while it was being indexed", self.contents[index].file);
            Err(Error::new(ErrorCode::BadInput, message))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ingest::files::MemoryFiles;
    use crate::ingest::read::ReadOptions;
    use crate::ingest::site::{self, SiteOptions};
    use crate::{Index, Memory};

    #[test]
    fn records_go_in_whatever_the_budget() {
        let mut files = MemoryFiles::default();
        files.insert("1.0/genes.fa", ">b\nACGT\n>a\nGGGG\n");
        files.insert("2.0/genes.fa", ">a\nGGGGT\n>c\nTTTT\n>b\nACGT\n");
        // Its path lies between the file's and its records'.
        files.insert("2.0/genes.fa.txt", "notes");
        files.insert("2.0/z.txt", "last");
        let build = |budget| {
            let (mut report, mut bytes) = (Report::default(), Vec::new());
            let site = site::detect(&files, "/", &SiteOptions::default()).unwrap();
            let plan = crate::ingest::folder::plan(&files, site, &mut report, &|_, _, _| {}).unwrap();
            let reader = Reader::new(&ReadOptions::default()).unwrap();
            run(
                (plan, None),
                (&reader, &Flags::default()),
                (Options::default(), &mut bytes),
                budget,
                &mut report,
                &|_, _, _| {},
            )
            .unwrap();
            bytes
        };
        let roomy = build(1000);
        for budget in 0..24 {
            assert_eq!(build(budget), roomy, "budget {budget}");
        }
        let index = Index::open(roomy, Memory::Fast).unwrap();
        assert_eq!(index.history("GGGG", true, Some("genes.fa/a")).unwrap(), [1, 1]);
        assert_eq!(index.revisions("genes.fa/b").unwrap(), [[(0, 1)]]);
        assert_eq!(index.history("TTTT", true, None).unwrap(), [0, 1]);
    }
}
