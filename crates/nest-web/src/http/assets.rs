//! The page's own files, which are compiled in. A request only ever picks from this list.

use axum::extract::Path;
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Response};

macro_rules! files {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../page/", $name)))),*] };
}

const FILES: &[(&str, &str)] = files![
    "adding.js",
    "canvas/boxes.js",
    "canvas/drawing-view.js",
    "canvas/editing.js",
    "canvas/layout-view.js",
    "canvas/moves.js",
    "canvas/paint.js",
    "canvas/palette.js",
    "canvas/plot.js",
    "canvas/scene.js",
    "canvas/shapes.js",
    "canvas/viewport.js",
    "dom.js",
    "fields.js",
    "icons.svg",
    "logo.svg",
    "main.js",
    "panels/downloads.js",
    "panels/figures.js",
    "panels/file-body.js",
    "panels/files.js",
    "panels/garments.js",
    "panels/header.js",
    "panels/materials.js",
    "panels/notice-list.js",
    "panels/notices.js",
    "panels/part-row.js",
    "panels/parts.js",
    "panels/selection.js",
    "panels/settings.js",
    "panels/stage.js",
    "panels/stock.js",
    "panels/tabs.js",
    "panels/toolbar.js",
    "server.js",
    "store.js",
    "style/controls.css",
    "style/frame.css",
    "style/panels.css",
    "style/stage.css",
    "style/theme.css",
    "toasts.js",
    "welcome.svg",
    "words.js",
];

pub(super) async fn page() -> Html<&'static str> {
    Html(include_str!("../../page/index.html"))
}

pub(super) async fn file(Path((_, name)): Path<(String, String)>) -> Response {
    let Some((name, text)) = FILES.iter().find(|(known, _)| *known == name) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let kind = match name.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "image/svg+xml",
    };
    ([(header::CONTENT_TYPE, kind)], *text).into_response()
}
