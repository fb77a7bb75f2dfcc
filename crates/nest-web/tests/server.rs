//! The server as a browser meets it: who is let in, and what it does with bad requests.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::path::Path;

use nest_shop::Input;
use nest_web::Server;
use serde_json::{Value, json};

const SQUARE: &str = "<svg width='99mm' viewBox='0 0 99 99'><rect width='50' height='50'/></svg>";

struct Site {
    host: String,
    secret: String,
}

struct Answer {
    status: u16,
    head: String,
    body: String,
}

impl Site {
    fn new(server: Server) -> Self {
        let server = server.with_steps(100).with_threads(1).listen(0).unwrap();
        let address = server.address();
        std::thread::spawn(|| server.run());
        let (host, secret) = address.strip_prefix("http://").unwrap().split_once('/').unwrap();
        Self { host: host.into(), secret: secret.trim_end_matches('/').into() }
    }

    fn send(&self, line: &str, headers: &str, body: &[u8]) -> Answer {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let head = format!("{line} HTTP/1.1\r\n{headers}Connection: close\r\nContent-Length: {}\r\n\r\n", body.len());
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        let mut text = String::new();
        stream.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Answer { status: head[9..12].parse().unwrap(), head: head.into(), body: body.into() }
    }

    fn get(&self, path: &str) -> Answer {
        self.send(&format!("GET /{}/{path}", self.secret), &format!("Host: {}\r\n", self.host), b"")
    }

    fn post(&self, path: &str, kind: &str, body: &[u8]) -> Answer {
        let headers = format!("Host: {0}\r\nOrigin: http://{0}\r\nContent-Type: {kind}\r\n", self.host);
        self.send(&format!("POST /{}/{path}", self.secret), &headers, body)
    }

    fn command(&self, command: Value) -> Answer {
        self.post("command", "application/json", command.to_string().as_bytes())
    }

    fn upload(&self, name: &str, contents: &str) -> Value {
        let field = |text: &str| format!("--edge\r\nContent-Disposition: form-data; name=\"it\"\r\n\r\n{text}\r\n");
        let body = field(name) + &field(contents) + "--edge--\r\n";
        serde_json::from_str(&self.post("files", "multipart/form-data; boundary=edge", body.as_bytes()).body).unwrap()
    }

    fn project(&self) -> Value {
        serde_json::from_str::<Value>(&self.get("state").body).unwrap()["project"].take()
    }
}

#[test]
fn only_its_own_page_is_let_in() {
    let site = Site::new(Server::new());
    let Site { host, secret } = &site;
    let port = host.split_once(':').unwrap().1;
    assert_ne!(*secret, Site::new(Server::new()).secret);
    for path in ["", "state", "changes", "page/main.js"] {
        let status = |secret: &str, headers: String| site.send(&format!("GET /{secret}/{path}"), &headers, b"").status;
        assert_ne!(status(secret, format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}\r\n")), 403);
        for wrong in ["", &secret[1..], &"0".repeat(secret.len())] {
            assert_eq!(status(wrong, format!("Host: {host}\r\n")), 403);
        }
        for other in [format!("other.invalid:{port}"), format!("127.0.0.1.invalid:{port}"), "127.0.0.1".into()] {
            assert_eq!(status(secret, format!("Host: {other}\r\n")), 403);
            assert_eq!(status(secret, format!("Host: {host}\r\nOrigin: http://{other}\r\n")), 403);
        }
        assert_eq!(status(secret, format!("Host: {host}\r\nOrigin: null\r\n")), 403);
    }
    assert!(site.get("").head.contains("content-security-policy: default-src 'none'; script-src 'self';"));
}

#[test]
fn every_file_of_the_page_is_compiled_in() {
    let site = Site::new(Server::new());
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("page");
    for folder in ["", "canvas/", "panels/", "style/"] {
        for entry in page.join(folder).read_dir().unwrap().flatten().filter(|entry| entry.path().is_file()) {
            let name = format!("{folder}{}", entry.file_name().display());
            if !["index.html", "types.d.ts"].contains(&&*name) {
                assert_eq!(
                    site.get(&format!("page/{name}")).body,
                    std::fs::read_to_string(entry.path()).unwrap(),
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn no_request_opens_a_path() {
    let folder = tempfile::tempdir().unwrap();
    let drawing = folder.path().join("square.svg");
    std::fs::write(&drawing, SQUARE).unwrap();
    let site = Site::new(Server::new());
    assert_eq!(site.get(&format!("page/{}", drawing.display())).status, 404);
    assert_eq!(site.get("page/../Cargo.toml").status, 404);
    let order = folder.path().join("order.csv");
    site.upload(order.to_str().unwrap(), &format!("file\nsquare.svg\n{}\n", drawing.display()));
    let project = site.project();
    assert_eq!(project["parts"], json!([]));
    assert!(project["files"][0]["notices"][0]["text"].as_str().unwrap().contains("not among the given files"));
}

#[test]
fn an_upload_keeps_to_the_limit_of_its_reader() {
    let site = Site::new(Server::new());
    let answer = site.upload("huge.svg", &" ".repeat((64 << 20) + 1));
    assert_eq!(answer["refused"], json!(["huge.svg: beyond the limit of 67108864 bytes in a file"]));
    site.upload("square.svg", SQUARE);
    assert_eq!(site.project()["files"].as_array().unwrap().len(), 1);
}

#[test]
fn a_command_that_is_refused_changes_nothing() {
    let site = Site::new(Server::new().with_inputs(vec![Input::bytes("square.svg", SQUARE).times(3)]));
    let before = site.project();
    assert_eq!(before["parts"][0]["quantity"], 3);
    let key = &before["parts"][0]["key"];
    let to =
        json!({"layout": 1, "from": [0, 0], "sheet": 0, "x": 0, "y": 0, "angle": 0, "mirrored": false, "pinned": true});
    for (command, cause) in [
        (json!({"do": "setup", "values": {"spacing": -1}}), "the spacing must be from 0"),
        (json!({"do": "setup", "values": {"seconds": 1e300}}), "the time to search must be"),
        (json!({"do": "setup", "values": {"colour": 1}}), "unknown field `colour`"),
        (json!({"do": "rules", "key": key, "values": {"rotation": "often"}}), "is no rule of rotation"),
        (json!({"do": "rules", "key": key, "values": {"quantity": 2_000_000}}), "beyond the limit"),
        (json!({"do": "rules", "key": [77, 0], "values": {}}), "has changed"),
        (json!({"do": "drawing", "id": key[0], "values": {"unit": "ell"}}), "is no unit"),
        (json!({"do": "addStock", "length": 0, "width": 5}), "a length must be above zero"),
        (json!({"do": "move", "to": to}), "has changed"),
    ] {
        let answer = site.command(command);
        assert!(answer.status == 422 && answer.body.contains(cause), "{}", answer.body);
        assert_eq!(site.project(), before);
    }
    assert!(site.get("download/dxf").body.contains("no layout"));
}

#[test]
fn a_jobs_own_gaps_are_used_and_not_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let server = Server::new().remembering_in(folder.path().join("new/settings.nest"));
    let site = Site::new(server.clone());
    let job =
        "(version: 1, spacing: 9, parts: [(outline: [(0, 0), (5, 0), (0, 5)])], stocks: [(shape: Roll(width: 50))])";
    site.upload("job.ron", job);
    site.command(json!({"do": "setup", "values": {"margin": 7}}));
    let used = |project: &Value| {
        project["stocks"].as_array().unwrap().iter().map(|it| it["offer"]["is_used"].clone()).collect()
    };
    let facts =
        |project: Value| [project["setup"]["spacing"].clone(), project["setup"]["margin"].clone(), used(&project)];
    assert_eq!(facts(site.project()), [json!(9.0), json!(7.0), json!([false, true])]);
    assert_eq!(facts(Site::new(server).project()), [json!(3.0), json!(7.0), json!([true])]);
}
