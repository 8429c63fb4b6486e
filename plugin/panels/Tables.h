#pragma once

#include <QStringList>

class QTableWidget;
class QWidget;
class vtkSMProxy;

// What the panels' tables of texts share.

QTableWidget* newEditableTable(const QStringList& headers, QWidget* parent);

/// The cells of that column offer these texts, and take any other.
void offerChoices(QTableWidget& table, int column, const QStringList& choices);

QStringList rowOf(const QTableWidget& table, int row);

/// Adds a row for new entries unless the last is blank, and fits the height to the rows.
void endInBlankRow(QTableWidget& table);

QStringList textsOf(vtkSMProxy& proxy, const char* property);
void setTexts(vtkSMProxy& proxy, const char* property, const QStringList& texts);
