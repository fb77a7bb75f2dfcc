// Each module sets its own part of the page up.

import "./canvas/layout-view.js";
import "./canvas/editing.js";
import "./canvas/drawing-view.js";
import "./canvas/plot.js";
import "./panels/parts.js";
import "./panels/files.js";
import "./panels/stock.js";
import "./panels/settings.js";
import "./panels/selection.js";
import "./panels/toolbar.js";
import "./panels/materials.js";
import "./panels/notices.js";
import "./panels/figures.js";
import "./panels/downloads.js";
import "./panels/header.js";
import "./panels/stage.js";
import "./adding.js";
import { watch } from "./server.js";

watch();
