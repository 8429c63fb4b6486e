#pragma once

#include <QObject>

class pqView;

/// Gives the columns of our tables the order of their `ColumnOrder` hint in every spreadsheet, also
/// in one from a state. ParaView sorts them by name, and has no property for their order.
class ColumnOrder : public QObject {
  Q_OBJECT

public:
  using QObject::QObject;

  void startup();
  void shutdown() {}

private:
  void watch(pqView* view);
};
