//! A scratch folder with the command running in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_revfind");

pub struct Sandbox(TempDir);

/// How a run ended.
#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { status: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
    }
}

impl Sandbox {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        files.iter().for_each(|(path, text)| sandbox.write(path, text));
        sandbox
    }

    /// Puts `files` in the folder `site`, and indexes that as `index`.
    pub fn indexed(files: &[(&str, &str)]) -> Self {
        let sandbox = Self::new(&[]);
        files.iter().for_each(|(path, text)| sandbox.write(&format!("site/{path}"), text));
        sandbox.ok(&["build", "site", "-o", "index"]);
        sandbox
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), bytes).unwrap();
    }

    pub fn link(&self, path: &str, target: &str) {
        std::os::unix::fs::symlink(target, self.path(path)).unwrap();
    }

    pub fn read(&self, path: &str) -> Vec<u8> {
        fs::read(self.path(path)).unwrap()
    }

    pub fn list(&self, dir: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(dir)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A program that knows nothing of the user's settings or of any repository around the sandbox.
    pub fn program(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.path("")).env_clear();
        command.env("PATH", std::env::var_os("PATH").unwrap()).env("HOME", self.path("home"));
        command
            .env("GIT_CONFIG_NOSYSTEM", "1")
            .env("GIT_CEILING_DIRECTORIES", self.0.path().parent().unwrap());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.program(PROGRAM, arguments).output().unwrap().into()
    }

    /// Runs a shell script in which `"$0"` is the command.
    pub fn shell(&self, script: &str) -> Ran {
        self.program("sh", &["-c", script, PROGRAM]).output().unwrap().into()
    }

    #[track_caller]
    pub fn ok(&self, arguments: &[&str]) -> Ran {
        let ran = self.run(arguments);
        assert_eq!(ran.status, Some(0), "{arguments:?}: {ran:?}");
        ran
    }

    /// The answer with `--json`, whether or not anything was found.
    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        let ran = self.run(&[&[arguments[0], "--json"], &arguments[1..]].concat());
        assert!(matches!(ran.status, Some(0 | 1)), "{arguments:?}: {ran:?}");
        serde_json::from_str(&ran.out).unwrap()
    }

    /// Requires status 2, no results, and a message with `cause` in it.
    #[track_caller]
    pub fn refuses(&self, arguments: &[&str], cause: &str) {
        let ran = self.run(arguments);
        assert!(
            ran.status == Some(2) && ran.out.is_empty() && ran.err.contains(cause),
            "{arguments:?}: {ran:?}"
        );
    }

    /// The names of the versions of `index`.
    pub fn versions(&self) -> Vec<String> {
        let info = self.json(&["info", "index"]);
        column(&info["versionList"], "name").iter().map(|name| name.as_str().unwrap().into()).collect()
    }
}

/// One field of each object in a list.
pub fn column(list: &Value, field: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

/// Seeded text that does not repeat.
pub fn noise(seed: u64, bytes: usize) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..bytes).map(|at| if at % 64 == 63 { '\n' } else { random.alphanumeric() }).collect()
}
