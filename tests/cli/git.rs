//! `build --git`, on repositories made for the purpose.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use serde_json::json;

use crate::sandbox::{PROGRAM, Ran, Sandbox, column};

/// The folder `repo` of a sandbox. Each commit or tag is made a day after the last.
pub struct Repository {
    pub sandbox: Sandbox,
    day: Cell<u64>,
}

impl Repository {
    pub fn new() -> Self {
        Self::with(&[])
    }

    fn with(flags: &[&str]) -> Self {
        let config = "[user]\nname = Test\nemail = test@example.test\n[init]\ndefaultBranch = main\n";
        let repository =
            Self { sandbox: Sandbox::new(&[("home/.gitconfig", config)]), day: Cell::new(10_000) };
        fs::create_dir(repository.sandbox.path("repo")).unwrap();
        repository.git(&[&["init"], flags].concat());
        repository
    }

    pub fn git(&self, words: &[&str]) -> String {
        let mut command = self.sandbox.program("git", &[&["-C", "repo"], words].concat());
        let date = format!("@{} +0000", self.day.get() * 86_400);
        let ran: Ran = command.env("GIT_COMMITTER_DATE", date).output().unwrap().into();
        assert_eq!(ran.status, Some(0), "git {words:?}: {ran:?}");
        ran.out.trim().into()
    }

    /// Commits the work tree with `files` added, and gives the commit's name as a version.
    pub fn commit(&self, files: &[(&str, &str)]) -> String {
        files.iter().for_each(|(path, text)| self.sandbox.write(&format!("repo/{path}"), text));
        self.git(&["add", "--all"]);
        self.commit_staged()
    }

    fn commit_staged(&self) -> String {
        self.day.set(self.day.get() + 1);
        self.git(&["commit", "--allow-empty", "-m", "Change"]);
        self.git(&["rev-parse", "HEAD"])[..12].into()
    }

    fn build(&self, words: &[&str]) -> Ran {
        self.sandbox.ok(&[&["build", "-o", "index", "--git"], words].concat())
    }

    fn history(&self, pattern: &str) -> serde_json::Value {
        self.sandbox.json(&["history", "index", pattern])
    }
}

const BINARY: [&str; 3] = ["\0\x01\x02\0\0", "\0\x03\x04\0\0", "\0\x05\x06\0\0"];

#[test]
fn every_version_of_a_random_history_has_gits_own_contents() {
    let repository = Repository::new();
    let mut random = fastrand::Rng::with_seed(7);
    let paths = ["a.txt", "a/b.txt", "a b/ü\"\t.txt", "-x.txt", ":(top)*.txt", "line\nend.txt"];
    let mut files = BTreeMap::new();
    let mut expected = Vec::new();
    for _ in 0..40 {
        let before = files.clone();
        for _ in 0..random.usize(..3) {
            let path = paths[random.usize(..paths.len())];
            if random.usize(..4) > 0 {
                files.insert(path, ["ash", "elm elm", "oak\nelm\n"][random.usize(..3)]);
            } else if files.remove(path).is_some() {
                _ = fs::remove_file(repository.sandbox.path("repo").join(path));
            }
        }
        let name = repository.commit(&files.clone().into_iter().collect::<Vec<_>>());
        if files != before {
            expected.push((name, files.clone()));
        }
    }
    repository.build(&["repo"]);
    let sandbox = &repository.sandbox;
    assert_eq!(sandbox.versions(), expected.iter().map(|(name, _)| name.clone()).collect::<Vec<_>>());
    for path in paths {
        for word in ["ash", "elm", "oak"] {
            let counts = expected
                .iter()
                .map(|(_, files)| files.get(path).map_or(0, |text| text.matches(word).count()));
            assert_eq!(
                sandbox.json(&["history", "index", word, "--path", path]),
                json!(counts.collect::<Vec<_>>())
            );
        }
    }
}

#[test]
fn only_first_parent_commits_that_change_a_page_are_versions() {
    let repository = Repository::new();
    repository.commit(&[("0.dat", BINARY[0])]);
    let first = repository.commit(&[("0.dat", BINARY[1]), ("a.txt", "oak")]);
    repository.commit(&[("0.dat", BINARY[2]), ("logo.png", "x"), (".hidden", "oak")]);
    repository.git(&["update-index", "--chmod=+x", "a.txt"]);
    repository.commit_staged();
    repository.git(&["checkout", "-f", "-b", "side"]);
    repository.commit(&[("b.txt", "draft")]);
    repository.commit(&[("b.txt", "oak too")]);
    repository.git(&["checkout", "main"]);
    repository.git(&["merge", "--no-ff", "--no-commit", "side"]);
    let merge = repository.commit_staged();
    repository.git(&["mv", "a.txt", "c.txt"]);
    let rename = repository.commit_staged();
    let now_text = repository.commit(&[("0.dat", "oak at last")]);
    let now_binary = repository.commit(&[("b.txt", BINARY[0])]);

    assert!(repository.build(&["repo"]).err.contains("(binary): 0.dat, b.txt, logo.png"));
    let sandbox = &repository.sandbox;
    assert_eq!(sandbox.versions(), [first, merge, rename, now_text, now_binary.clone()]);
    assert_eq!(repository.history("oak"), json!([1, 2, 2, 3, 2]));
    assert_eq!(repository.history("draft"), json!([0, 0, 0, 0, 0]));
    let info = sandbox.json(&["info", "index"]);
    assert_eq!(info["latest"], now_binary);
    assert!(info["versionList"][0]["date"].as_str().unwrap().starts_with("1997-05-21T00:00:00"));
    repository.build(&["repo", "--ref", "side"]);
    assert_eq!(repository.history("draft"), json!([0, 1, 0]));
}

#[test]
fn links_submodules_and_bad_names_are_reported_and_left_out() {
    let repository = Repository::new();
    let sandbox = &repository.sandbox;
    repository.commit(&[("a.txt", "oak"), ("b.txt", "oak")]);
    fs::remove_file(sandbox.path("repo/b.txt")).unwrap();
    sandbox.link("repo/b.txt", "oak");
    repository.commit(&[]);
    let blob = repository.git(&["rev-parse", "HEAD:a.txt"]);
    let mut add =
        sandbox.program("git", &["-C", "repo", "update-index", "--add", "--cacheinfo", "100644", &blob]);
    assert!(add.arg(OsStr::from_bytes(b"caf\xe9.txt")).status().unwrap().success());
    repository.git(&["update-index", "--add", "--cacheinfo", "160000", &"1".repeat(40), "module"]);
    repository.commit_staged();

    let account = sandbox.json(&["build", "--git", "repo", "-o", "index"]);
    assert_eq!(column(&account["skipped"], "file"), ["caf\u{fffd}.txt", "module", "b.txt"]);
    assert_eq!(repository.history("oak"), json!([2, 1]));
}

#[test]
fn tags_are_ordered_as_people_read_them() {
    let repository = Repository::new();
    for (tag, annotated) in
        [("start", false), ("v1.10", true), ("release/2.0-rc1", false), ("2.0", true), ("v1.9", false)]
    {
        repository.commit(&[("a.txt", tag)]);
        repository.git(&[&["tag", tag][..], if annotated { &["-m", "Release"] } else { &[] }].concat());
    }
    repository.git(&["tag", "stable", "v1.10"]);
    repository.git(&["tag", "v1.11", "-m", "A tag of a tag", "v1.10"]);
    repository.git(&["tag", "key", "HEAD:a.txt"]);
    repository.git(&["branch", "2.0"]);
    let sandbox = &repository.sandbox;
    assert!(repository.build(&["repo", "--tags", "*"]).err.contains("(tag of no commit): key"));
    assert_eq!(sandbox.versions(), ["start", "v1.9", "v1.10", "v1.11", "release/2.0-rc1", "2.0"]);
    assert_eq!(sandbox.ok(&["show", "index", "a.txt"]).out, "v1.10");
    assert_eq!(sandbox.ok(&["show", "index", "a.txt", "--at", "2.0"]).out, "2.0");
    repository.build(&["repo", "--tags", "v1.1?", "--tags", "rel*"]);
    assert_eq!(sandbox.versions(), ["v1.10", "v1.11", "release/2.0-rc1"]);
    sandbox.refuses(&["build", "--git", "repo", "--tags", "x*"], "no tag matches x*");
}

#[test]
fn tags_with_no_number_follow_the_history() {
    let repository = Repository::new();
    for tag in ["wheezy", "jessie", "stretch", "buster"] {
        // All in one second, so that only their ancestry can tell.
        repository.day.set(10_000);
        repository.commit(&[("a.txt", tag)]);
        repository.git(&["tag", tag]);
    }
    repository.build(&["repo", "--tags"]);
    assert_eq!(repository.sandbox.versions(), ["wheezy", "jessie", "stretch", "buster"]);
}

#[test]
fn a_path_inside_a_repository_has_its_own_history() {
    let repository = Repository::new();
    let first = repository.commit(&[("--all/[a].txt", "oak"), ("other.txt", "oak")]);
    repository.commit(&[("other.txt", "elm"), ("--allow.txt", "oak")]);
    let last = repository.commit(&[("--all/a.txt", "oak")]);
    let sandbox = &repository.sandbox;
    repository.build(&["repo/--all"]);
    assert_eq!(sandbox.versions(), [first.clone(), last]);
    assert_eq!(column(&sandbox.json(&["locate", "index", "oak"])["hits"], "path"), ["[a].txt", "a.txt"]);
    repository.build(&["repo/--all/[a].txt"]);
    assert_eq!(sandbox.versions(), [first]);
    assert_eq!(sandbox.shell(r#"cd repo && "$0" build --git=--all -o ../index"#).status, Some(0));
    sandbox.refuses(&["build", "--git", "repo", "--ref=--output=written"], "no branch, tag or commit");
    assert!(!sandbox.path("repo/written").exists());
}

#[test]
fn a_branch_of_built_pages_gets_only_its_html() {
    let repository = Repository::new();
    repository.commit(&[("index.html", "<p>oak"), ("app.js", "oak()")]);
    repository.commit(&[("app.js", "oak(oak)")]);
    repository.build(&["repo"]);
    assert_eq!(repository.history("oak"), json!([1]));
}

#[test]
fn clones_and_settings_do_not_change_the_index() {
    let repository = Repository::with(&["--object-format=sha256"]);
    repository.commit(&[("docs/é.txt", "oak\n"), ("docs/HEAD", "x")]);
    repository.git(&["mv", "docs/é.txt", "docs/z.txt"]);
    repository.commit(&[]);
    let sandbox = &repository.sandbox;
    let index = |source| {
        repository.build(&[source]);
        sandbox.read("index")
    };
    let (whole, docs) = (index("repo"), index("repo/docs"));
    repository.git(&["clone", "--bare", ".", "../bare"]);
    repository.git(&["clone", "--depth=1", "--no-local", ".", "../shallow"]);
    assert_eq!(index("bare"), whole);
    assert!(repository.build(&["shallow"]).err.contains("shallow clone"));
    assert_eq!(repository.history("oak"), json!([1]));

    let settings = "color.ui=always core.abbrev=5 core.autocrlf=true diff.renames=copies diff.relative=true \
        diff.orderFile=none format.pretty=oneline i18n.logOutputEncoding=UTF-16 log.showSignature=true \
        log.showRoot=false log.decorate=full core.pager=false";
    for (name, value) in settings.split(' ').filter_map(|setting| setting.split_once('=')) {
        repository.git(&["config", name, value]);
    }
    assert_eq!((index("repo"), index("repo/docs")), (whole.clone(), docs));
    let mut in_hook = sandbox.program(PROGRAM, &["build", "--git", "repo", "-o", "hooked"]);
    assert!(in_hook.env("GIT_DIR", sandbox.path("shallow/.git")).output().unwrap().status.success());
    assert_eq!(sandbox.read("hooked"), whole);
}

#[test]
fn git_is_asked_for_each_blob_once() {
    let repository = Repository::new();
    for round in 0..12 {
        repository.commit(&[(["a.txt", "b.txt", "c.txt"][round % 3], &format!("text {}", round % 5))]);
    }
    let sandbox = &repository.sandbox;
    let spy = "#!/bin/sh\nPATH=${PATH#*:}\ncase $* in *--batch) tee -a \"$HOME/asked\" | git \"$@\";; *) git \"$@\";; esac\n";
    sandbox.write("spy/git", spy);
    let ran = sandbox.shell(
        r#"chmod +x spy/git; PATH=$PWD/spy:$PATH "$0" build --git repo -o index && wc -l < home/asked"#,
    );
    assert_eq!(ran.out.trim(), "5", "{ran:?}");
}

#[test]
fn what_is_no_history_is_refused_with_its_cause() {
    let repository = Repository::new();
    let sandbox = &repository.sandbox;
    sandbox.refuses(&["build", "--git", "nowhere"], "nowhere does not exist");
    sandbox.refuses(&["build", "--git", "home"], "not a git repository");
    sandbox.refuses(&["build", "--git", "repo"], "no commits");
    repository.commit(&[("a.dat", BINARY[0])]);
    sandbox.refuses(&["build", "--git", "repo"], "no file to index");
    sandbox.refuses(&["build", "--git", "repo", "--tags"], "no tags");
    let ran = sandbox.shell(r#"PATH=/nowhere "$0" build --git repo"#);
    assert!(ran.status == Some(2) && ran.err.contains("git cannot be run"), "{ran:?}");
    assert_eq!(sandbox.list(""), ["home", "repo"]);
}

#[test]
fn a_partial_clone_fetches_what_it_lacks_at_once() {
    let repository = Repository::new();
    repository.git(&["config", "uploadpack.allowFilter", "true"]);
    repository.git(&["config", "uploadpack.allowAnySHA1InWant", "true"]);
    for step in 0..12 {
        repository.commit(&[("docs/a.md", &format!("step {step}")), ("film.mp4", &format!("frame {step}"))]);
    }
    repository.build(&["repo"]);
    let sandbox = &repository.sandbox;
    let whole = sandbox.read("index");
    let origin = format!("file://{}", sandbox.path("repo").display());
    for (clone, filter, fetches) in
        [("blobless", "--filter=blob:none", 1), ("treeless", "--filter=tree:0", 2)]
    {
        let git = |words: &[&str]| Ran::from(sandbox.program("git", words).output().unwrap());
        assert_eq!(git(&["clone", "--bare", filter, &origin, clone]).status, Some(0));
        // Each fetch leaves one pack.
        let packs = || {
            sandbox
                .list(&format!("{clone}/objects/pack"))
                .iter()
                .filter(|name| name.ends_with(".pack"))
                .count()
        };
        let before = packs();
        repository.build(&[clone]);
        assert_eq!((sandbox.read("index") == whole, packs() - before), (true, fetches), "{filter}");
        let missing = git(&["-C", clone, "rev-list", "--objects", "--missing=print", "--quiet", "HEAD"]);
        assert_eq!(missing.out.lines().count(), 12, "the films are not fetched");
    }

    assert!(
        sandbox
            .program("git", &["clone", "--bare", "--filter=blob:none", &origin, "orphan"])
            .output()
            .unwrap()
            .status
            .success()
    );
    fs::rename(sandbox.path("repo"), sandbox.path("moved")).unwrap();
    sandbox.refuses(&["build", "-o", "index", "--git", "orphan"], "partial clone");
    assert_eq!(sandbox.read("index"), whole);
}

#[test]
fn each_commit_is_read_by_its_own_template() {
    let repository = Repository::new();
    let page = |name: &str| format!("<div>Potters' guild</div><h1>{name}</h1><p>All about {name}.");
    repository.commit(&[("a.html", &page("clay"))]);
    repository.commit(&[("b/index.html", &page("slip")), ("c.html", &page("kilns"))]);
    repository.build(&["repo", "--urls", "bare"]);
    assert_eq!([repository.history("guild"), repository.history("about")], [json!([1, 0]), json!([1, 3])]);
    let pages = &repository.sandbox.json(&["search", "index", "about"])["pages"];
    let mut urls = column(pages, "url");
    urls.sort_by_key(ToString::to_string);
    assert_eq!(urls, ["a", "b/", "c"]);
}
