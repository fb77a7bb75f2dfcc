//! Keeps other sites, and other users of the computer, away from the server.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderName, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use subtle::ConstantTimeEq;

const SECRET_BYTES: usize = 16;

/// Trusted types make it an error to give any string to the parser of HTML.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

const HEADERS: [(&str, &str); 6] = [
    ("content-security-policy", POLICY),
    ("x-content-type-options", "nosniff"),
    // The address holds the secret. With `no-referrer`, some browsers send no origin either.
    ("referrer-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub(crate) struct Guard {
    port: u16,
    secret: String,
}

impl Guard {
    pub fn new(port: u16) -> std::io::Result<Self> {
        let mut bytes = [0; SECRET_BYTES];
        getrandom::fill(&mut bytes).map_err(|cause| std::io::Error::other(cause.to_string()))?;
        Ok(Self { port, secret: bytes.iter().map(|byte| format!("{byte:02x}")).collect() })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.secret)
    }

    fn allows(&self, request: &Request) -> bool {
        let headers = request.headers();
        // A site whose name is made to resolve to this computer still sends that name.
        let Some(host) = headers.get(header::HOST).and_then(|host| host.to_str().ok()) else { return false };
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        let is_our_host = matches!(name, "127.0.0.1" | "localhost") && port == self.port.to_string();
        let is_our_origin = headers.get_all(header::ORIGIN).iter().all(|origin| *origin == format!("http://{host}"));
        let given = request.uri().path().split('/').nth(1).unwrap_or_default();
        is_our_host && is_our_origin && given.as_bytes().ct_eq(self.secret.as_bytes()).into()
    }
}

pub(super) async fn admit(State(guard): State<Arc<Guard>>, request: Request, next: Next) -> Response {
    let mut response = if guard.allows(&request) {
        next.run(request).await
    } else {
        (StatusCode::FORBIDDEN, "Open the whole address that nest serve printed. It is new at each start.\n")
            .into_response()
    };
    for (name, value) in HEADERS {
        response.headers_mut().insert(HeaderName::from_static(name), HeaderValue::from_static(value));
    }
    response
}
