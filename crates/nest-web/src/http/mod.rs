//! The routes. All but the page's own files go to the session, on a thread where they may take their time.

mod assets;
mod guard;
mod socket;
mod upload;

use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, Multipart, Path, Query, State};
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{get, post};
use axum::serve::ListenerExt;
use axum::{Json, Router, middleware};
use nest_io::project::NewFile;
use serde::Deserialize;
use serde_json::{Value, json};

pub(crate) use self::guard::Guard;
use crate::downloads::{self, Download};
use crate::refusal::{Refusal, Result};
use crate::session::{Command, Move, Shared};
use crate::view::{self, Known};

pub(crate) async fn serve(listener: std::net::TcpListener, guard: Guard, shared: Arc<Shared>) -> std::io::Result<()> {
    // Small answers would otherwise wait for an acknowledgement.
    let listener = tokio::net::TcpListener::from_std(listener)?.tap_io(|stream| drop(stream.set_nodelay(true)));
    tokio::spawn(socket::stop_unwatched_searches(shared.clone()));
    let routes = Router::new()
        .route("/{secret}", get(|uri: Uri| async move { Redirect::to(&format!("{}/", uri.path())) }))
        .route("/{secret}/", get(assets::page))
        .route("/{secret}/page/{*name}", get(assets::file))
        .route("/{secret}/changes", get(socket::connect))
        .route("/{secret}/state", get(state))
        .route("/{secret}/details", get(details))
        .route("/{secret}/download/{what}", get(download))
        .route("/{secret}/project", get(project))
        .route("/{secret}/command", post(command))
        .route("/{secret}/try", post(try_move))
        .route("/{secret}/files", post(files).layer(DefaultBodyLimit::max(NewFile::MOST_BYTES)))
        .layer(middleware::from_fn_with_state(Arc::new(guard), guard::admit))
        .with_state(shared);
    axum::serve(listener, routes).await
}

async fn state(State(shared): State<Arc<Shared>>, Query(known): Query<Known>) -> Result<Response> {
    let text = blocking(move || Ok(view::state(&mut shared.lock(), &known).to_string())).await?;
    Ok(([(header::CONTENT_TYPE, "application/json")], text).into_response())
}

async fn command(State(shared): State<Arc<Shared>>, Json(command): Json<Command>) -> Result<Json<Value>> {
    blocking(move || shared.change(|session| session.obey(command))).await?;
    Ok(Json(json!({})))
}

async fn try_move(State(shared): State<Arc<Shared>>, Json(tried): Json<Move>) -> Result<Json<Value>> {
    let fault = blocking(move || shared.lock().fault_of(&tried)).await?;
    Ok(Json(json!({"fault": fault})))
}

#[derive(Deserialize)]
struct Purpose {
    #[serde(default)]
    stock: bool,
}

async fn files(
    State(shared): State<Arc<Shared>>,
    Query(purpose): Query<Purpose>,
    form: Multipart,
) -> Result<Json<Value>> {
    let upload::Received { files, refused } = upload::receive(form).await?;
    let notes = blocking(move || shared.change(|session| session.add_files(files, purpose.stock))).await?;
    Ok(Json(json!({"notes": notes, "refused": refused})))
}

async fn details(State(shared): State<Arc<Shared>>) -> Result<Json<Value>> {
    let details = blocking(move || {
        let document = shared.lock().document();
        downloads::details(document)
    });
    Ok(Json(details.await?))
}

#[derive(Deserialize)]
struct Part {
    sheet: Option<usize>,
}

async fn download(
    State(shared): State<Arc<Shared>>,
    Path((_, what)): Path<(String, Download)>,
    Query(Part { sheet }): Query<Part>,
) -> Result<Response> {
    let contents = blocking(move || {
        let document = shared.lock().document();
        what.contents(document, sheet)
    });
    Ok(attachment(contents.await?))
}

async fn project(State(shared): State<Arc<Shared>>) -> Result<Response> {
    let contents = blocking(move || {
        let project = shared.lock().to_save()?;
        Ok(project.to_text()?)
    });
    Ok(attachment(contents.await?))
}

/// A browser never shows it under our origin.
fn attachment(contents: String) -> Response {
    let headers = [(header::CONTENT_TYPE, "application/octet-stream"), (header::CONTENT_DISPOSITION, "attachment")];
    (headers, contents).into_response()
}

/// A panic ends only its own request.
async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    let done = tokio::task::spawn_blocking(work).await;
    done.unwrap_or_else(|_| Err(Refusal::new("nest failed on this, which is a bug; its terminal has the details")))
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (StatusCode::UNPROCESSABLE_ENTITY, view::without_flags(&self.0)).into_response()
    }
}
