//! What `serve` answers. The host does the listening and the HTTP syntax.
//!
//! A request is looked up in a table of the app's and the index's files, so no path from outside
//! ever reaches the file system.

use std::collections::HashMap;
use std::sync::Arc;

use xxhash_rust::xxh3::xxh3_64;

use super::args::Color;
use super::console::Console;
use super::stored::{HEAD, Stored};
use super::{FAILED, Host, app};
use crate::Result;

/// A fixed port lets a browser keep the installed app from one run to the next.
const USUAL_PORT: u16 = 4747;

/// The parts of a request that matter.
pub(crate) struct Request<'a> {
    pub(crate) method: &'a str,
    pub(crate) target: &'a str,
    /// The `Host` header, or nothing.
    pub(crate) host: &'a str,
    /// The `If-None-Match` header, or nothing.
    pub(crate) cached: &'a str,
}

/// An answer. For `HEAD`, the host sends no body.
pub(crate) struct Response {
    pub(crate) status: u16,
    pub(crate) headers: Vec<(&'static str, String)>,
    pub(crate) body: Arc<[u8]>,
}

/// The app and one index.
pub(crate) struct Server {
    files: HashMap<String, Arc<[u8]>>,
    /// The head's path, if the index came from the disk.
    origin: Option<String>,
    port: Option<u16>,
}

impl Server {
    pub(super) fn new(
        host: &dyn Host,
        index: Stored,
        origin: Option<String>,
        port: Option<u16>,
    ) -> Result<Self> {
        let app = app::files(host, &index.head)?;
        let files = app.into_iter().chain(index.parts).chain(index.lazy).chain([(HEAD.into(), index.head)]);
        Ok(Self { files: files.map(|(name, bytes)| (name, bytes.into())).collect(), origin, port })
    }

    /// The ports to try, in turn. 0 is any that is free.
    pub(crate) fn ports(&self) -> Vec<u16> {
        self.port.map_or(vec![USUAL_PORT, 0], |port| vec![port])
    }

    /// Prints the address.
    pub(crate) fn listening(&self, host: &dyn Host, port: u16) {
        let mut console = Console::new(host, Color::Never);
        // The server is of use even if nobody reads this.
        _ = console.print(format!("http://127.0.0.1:{port}/\n")).and_then(|()| console.flush());
        console.say("Open that address in a browser. Ctrl-C stops the server.");
    }

    /// Says that no port could be had, and gives the exit status.
    pub(crate) fn cannot_listen(&self, host: &dyn Host, cause: &str) -> u8 {
        let port = self.port.unwrap_or(USUAL_PORT);
        let message = format!("revfind: cannot listen on port {port}: {cause}; choose another with --port");
        Console::new(host, Color::Never).say(&message);
        FAILED
    }

    pub(crate) fn respond(&mut self, host: &dyn Host, request: &Request) -> Response {
        let refuse = |status, why: &str| response(status, "text/plain", format!("{why}\n").as_bytes().into());
        // A site whose name is pointed at 127.0.0.1 could otherwise read the index.
        if !is_loopback(request.host) {
            return refuse(403, "This server answers to localhost only.");
        }
        if !matches!(request.method, "GET" | "HEAD") {
            let mut response = refuse(405, "Only GET and HEAD are allowed.");
            response.headers.push(("Allow", "GET, HEAD".into()));
            return response;
        }
        let name = match request.target.split('?').next().and_then(|path| path.strip_prefix('/')) {
            Some("") => "index.html",
            name => name.unwrap_or_default(),
        };
        if matches!(name, HEAD | app::SERVICE_WORKER) {
            self.refresh(host);
        }
        match self.files.get(name) {
            Some(body) => {
                let tag = format!("\"{:016x}\"", xxh3_64(body));
                let mut response = response(200, media_type(name), body.clone());
                if request.cached == tag {
                    (response.status, response.body) = (304, Arc::default());
                }
                response.headers.push(("ETag", tag));
                response
            }
            None => refuse(404, "Not found."),
        }
    }

    /// Takes up an index that was built again. While the new one does not open, the old one stays.
    fn refresh(&mut self, host: &dyn Host) {
        let Some(path) = &self.origin else { return };
        if host.read(path).is_ok_and(|head| head != *self.files[HEAD])
            && let Ok(index) = Stored::read(host, path)
            && let Ok(server) = Self::new(host, index, self.origin.clone(), self.port)
        {
            *self = server;
        }
    }
}

fn response(status: u16, media_type: &str, body: Arc<[u8]>) -> Response {
    let charset = if media_type.starts_with("text/") { "; charset=utf-8" } else { "" };
    let headers = vec![
        ("Content-Type", format!("{media_type}{charset}")),
        ("Content-Length", body.len().to_string()),
        ("Cache-Control", "no-cache".into()),
        ("X-Content-Type-Options", "nosniff".into()),
        ("Cross-Origin-Resource-Policy", "same-origin".into()),
    ];
    Response { status, headers, body }
}

/// Any port will do, as a tunnel or a container may forward from another.
fn is_loopback(host: &str) -> bool {
    let without_port = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let name = without_port.map_or(host, |(name, _)| name).to_ascii_lowercase();
    matches!(&*name, "127.0.0.1" | "[::1]" | "localhost") || name.ends_with(".localhost")
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html",
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        Some("wasm") => "application/wasm",
        Some("webmanifest") => "application/manifest+json",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    }
}
