//! HTTP for `serve`: a thread and one request for each connection, on loopback only.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener, TcpStream};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::system::{System, cause};
use crate::cli::{Request, Server};

/// Room for a request's head. Cookies of other programs on localhost come along in it.
const HEAD_BYTES: usize = 64 << 10;
/// How long a connection may stay silent. Browsers open spare ones.
const PATIENCE: Duration = Duration::from_secs(30);

/// Serves until the process is ended. It returns, with an exit status, only if it cannot listen.
pub(super) fn serve(system: &System, server: Server) -> u8 {
    let addresses: Vec<_> =
        server.ports().into_iter().map(|port| (Ipv4Addr::LOCALHOST, port).into()).collect();
    let bound = TcpListener::bind(&addresses[..]).and_then(|listener| Ok((listener.local_addr()?, listener)));
    let (address, listener) = match bound {
        Ok(bound) => bound,
        Err(error) => return server.cannot_listen(system, &cause(error)),
    };
    server.listening(system, address.port());
    let server = &Mutex::new(server);
    std::thread::scope(|scope| {
        loop {
            // A connection that fails concerns nobody else. Out of descriptors or threads, wait for some.
            let started = listener.accept().and_then(|(stream, _)| {
                std::thread::Builder::new().spawn_scoped(scope, move || _ = answer(system, server, stream))
            });
            if started.is_err() {
                std::thread::sleep(Duration::from_millis(50));
            }
        }
    })
}

fn answer(system: &System, server: &Mutex<Server>, mut stream: TcpStream) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_nodelay(true)?;
    let (mut buffer, mut filled) = (vec![0; HEAD_BYTES], 0);
    loop {
        match stream.read(&mut buffer[filled..])? {
            0 => return Ok(()),
            more => filled += more,
        }
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut head = httparse::Request::new(&mut headers);
        match head.parse(&buffer[..filled]) {
            Ok(httparse::Status::Partial) if filled < HEAD_BYTES => continue,
            Ok(httparse::Status::Complete(_)) => respond(system, server, &head, &mut stream)?,
            _ => stream
                .write_all(b"HTTP/1.1 400 Bad Request\r\nContent-Length: 0\r\nConnection: close\r\n\r\n")?,
        }
        // Closing with input unread would reset the connection and could lose the answer.
        stream.shutdown(Shutdown::Write)?;
        return io::copy(&mut stream.take(HEAD_BYTES as u64), &mut io::sink()).map(drop);
    }
}

fn respond(
    system: &System,
    server: &Mutex<Server>,
    head: &httparse::Request,
    stream: &mut TcpStream,
) -> io::Result<()> {
    let header = |name| {
        let found = head.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name));
        found.and_then(|header| str::from_utf8(header.value).ok()).unwrap_or_default()
    };
    let request = Request {
        method: head.method.unwrap_or_default(),
        target: head.path.unwrap_or_default(),
        host: header("host"),
        cached: header("if-none-match"),
    };
    let response = server.lock().unwrap_or_else(PoisonError::into_inner).respond(system, &request);
    let headers: String =
        response.headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")).collect();
    let reason = if response.status < 400 { "OK" } else { "Refused" };
    stream.write_all(
        format!("HTTP/1.1 {} {reason}\r\n{headers}Connection: close\r\n\r\n", response.status).as_bytes(),
    )?;
    if request.method == "HEAD" { Ok(()) } else { stream.write_all(&response.body) }
}
