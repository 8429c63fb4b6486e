#pragma once

class pqOutputPort;
class pqRenderView;

/// Shows a table in the spreadsheet that the layout has, or else in a new strip below `scene`,
/// which may be null.
void showTable(pqOutputPort& table, pqRenderView* scene);
