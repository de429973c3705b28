//! `serve`: what it takes, what it gives out, and to whom.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use crate::git::Repository;
use crate::sandbox::{PROGRAM, Sandbox};

struct Served {
    child: Child,
    port: u16,
}

impl Served {
    fn start(sandbox: &Sandbox, words: &[&str]) -> Self {
        let mut command = sandbox.program(PROGRAM, &[&["serve", "--port", "0"], words].concat());
        let mut served =
            Self { child: command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap(), port: 0 };
        let address = BufReader::new(served.child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        served.port =
            address.strip_prefix("http://127.0.0.1:").unwrap().trim_end_matches('/').parse().unwrap();
        served
    }

    /// The status, the head and the body.
    fn ask(&self, request: &str, host: &str) -> (u16, String, Vec<u8>) {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        write!(stream, "{request} HTTP/1.1\r\nHost: {host}\r\n\r\n").unwrap();
        let mut answer = Vec::new();
        stream.read_to_end(&mut answer).unwrap();
        let body = answer.split_off(answer.windows(4).position(|four| four == b"\r\n\r\n").unwrap() + 4);
        let head = String::from_utf8(answer).unwrap();
        (head[9..12].parse().unwrap(), head, body)
    }

    fn get(&self, path: &str) -> Vec<u8> {
        let (status, _, body) = self.ask(&format!("GET {path}"), "localhost");
        assert_eq!(status, 200, "{path}");
        body
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[test]
fn it_gives_out_the_app_and_its_index_and_nothing_else() {
    let sandbox = Sandbox::indexed(&[("a.txt", "text")]);
    let served = Served::start(&sandbox, &["index"]);
    let _idle = TcpStream::connect(("127.0.0.1", served.port)).unwrap();
    sandbox.ok(&["export", "index", "-o", "app"]);
    for name in sandbox.list("app") {
        assert!(served.get(&format!("/{name}")) == sandbox.read(&format!("app/{name}")), "{name}");
    }
    assert_eq!(served.get("/?q=text"), sandbox.read("app/index.html"));
    let (status, head, body) = served.ask("HEAD /revfind.wasm", "127.0.0.1:80");
    assert!(status == 200 && head.contains("application/wasm") && body.is_empty());
    let tag = head.lines().find_map(|line| line.strip_prefix("ETag: ")).unwrap();
    let again = |path| served.ask(path, &format!("localhost\r\nIf-None-Match: {tag}")).0;
    assert_eq!([again("GET /revfind.wasm"), again("GET /index.revfind")], [304, 200]);

    let absolute = format!("/{}", sandbox.path("site/a.txt").display());
    for path in ["/site/a.txt", "/index", "/../index", "/%2e%2e/index", "/single.html", "/cli.js", &absolute]
    {
        assert_eq!(served.ask(&format!("GET {path}"), "localhost").0, 404, "{path}");
    }
    assert_eq!(served.ask("POST /", "localhost").0, 405);
    for host in ["rebound.test", "localhost.rebound.test:80", "127.0.0.1.test", ""] {
        assert_eq!(served.ask("GET /index.revfind", host).0, 403, "{host}");
    }
    sandbox.refuses(&["serve", "index", "--port", &served.port.to_string()], "cannot listen");
}

#[test]
fn it_takes_up_an_index_that_is_built_again() {
    let sandbox = Sandbox::indexed(&[("a.txt", "one")]);
    let served = Served::start(&sandbox, &["index"]);
    let worker = served.get("/sw.js");
    sandbox.write("site/a.txt", "two");
    sandbox.ok(&["build", "site", "-o", "index"]);
    let second = sandbox.read("index");
    assert_ne!(served.get("/sw.js"), worker);
    sandbox.write("index", "not an index");
    assert_eq!(served.get("/index.revfind"), second);
}

#[test]
fn it_indexes_a_history_where_there_is_one_and_else_the_files() {
    let repository = Repository::new();
    let sandbox = &repository.sandbox;
    let same = |serve: &[&str], build: &[&str]| {
        sandbox.ok(&[&["build", "-o", "index"], build].concat());
        assert_eq!(Served::start(sandbox, serve).get("/index.revfind"), sandbox.read("index"));
    };
    sandbox.write("repo/a.txt", "uncommitted");
    same(&["repo"], &["repo"]);
    repository.commit(&[("docs/a.txt", "one")]);
    repository.commit(&[("docs/a.txt", "two")]);
    same(&["repo"], &["--git", "repo", "--messages"]);
    same(&["repo", "--no-git"], &["repo"]);
    same(&["repo/docs"], &["repo/docs"]);
    same(&["repo/docs", "--git"], &["--git", "repo/docs", "--messages"]);
    assert_eq!(sandbox.list("repo"), [".git", "a.txt", "docs"]);
    sandbox.refuses(&["serve", "nowhere"], "nowhere does not exist");
    sandbox.refuses(&["serve", "repo/a.txt"], "repo/a.txt");
}
