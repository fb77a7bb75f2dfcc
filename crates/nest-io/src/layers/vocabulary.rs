//! The words by which shops name their layers.

use super::words::Words;

/// Phrases, without their spaces.
pub(super) static NOT_CUT: Words =
    Words::new("*notcut* *dontcut* nocut* noncut* *noprint* *nonprint* *nichtschneid* *titleblock*");
pub(super) static NOT_CUT_THROUGH: Words = Words::new("*kisscut* *halfcut* *vcarv* *vgroov* *centermark* *centremark*");

pub(super) static CUT: Words = Words::new(
    "cut cutting cutout cutline cutthr* through thru slit hinge \
    schnitt ausschnitt* schnittlinie* schneid* découp* decoup* coupe corte cortar taglio tagli snij* cięcie ciecie \
    řez skär* skær* leikkaus kesim рез резка *切割* *切断* *カット* *절단*",
);

/// Words for the edges of parts. They say "cut" only if no other word says otherwise.
pub(super) static CONTOUR: Words = Words::new(
    "outline outside inside outer inner exterior interior profile contour perimeter \
    hole drill* *kontur* bohrung* contorno *контур* *轮廓* *外形*",
);

pub(super) static MARKING: Words = Words::new(
    "*engrav* etch* score scored scoring scoreline mark marked marking scribe* scribing \
    bend bending bendline fold folding foldline crease* emboss* raster* carve carving pocket* *deep* groove rebate \
    rabbet dado counters* counterb* csk chamfer* engr lettering text label* number* note annotation* silk* \
    *gravur* gravier* ritz* markier* *biege* *biegung* kantlinie* falz* tasche* senkung* beschrift* nummer* zahlen ziffern kantung* \
    marquage pli pliage poche texte étiquette numéro chiffre graveren graveer* tekst vouw* buig* \
    graba* marcado marcaje texto etiqueta número numero pliegue plegado doblez cajeado grava* marcação dobra* \
    incis* marcatur* etichett* testo piega* tasca numeri grawer* numery gięcie giecie gravír* gravyr* gravering kaiverrus kazıma \
    гравир* маркир* гиб гибка сгиб* текст надпис* *雕刻* *刻字* *打标* *折弯* *文字* *彫刻* *刻印* *曲げ* *각인*",
);

pub(super) static AID: Words = Words::new(
    "dim dimension* construction* guide guideline template reference ignore centerline \
    centreline bemaß* bemass* hilfslinie* konstruktion* schriftfeld mittellinie* cotation cote cartouche \
    cota acotado construcci* construção guía quota quote costruzione hulplijn* wymiar* размер* *标注* *尺寸* *辅助* *寸法* *補助*",
);

pub(super) static STOCK: Words = Words::new("sheet stock bed artboard page workarea");
pub(super) static BORDER: Words = Words::new("border frame title rahmen blattrahmen cadre marco рамка *图框*");
pub(super) static LAYER: Words =
    Words::new("layer ebene calque capa camada livello laag lager warstwa vrstva слой 图层 レイヤー");
pub(super) static NOT_STOCK: Words = Words::new("metal part cut");

/// These are for drawings of stock.
pub(super) static HOLE: Words = Words::new("hole");
pub(super) static DEFECT: Words = Words::new("flaw defect");
pub(super) static GRADE: Words = Words::new("quality");
