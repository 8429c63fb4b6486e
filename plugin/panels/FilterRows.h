#pragma once

#include <QObject>

/// In ParaView's dialog of inputs, only the outputs of a filter that has several can be chosen.
/// This lets a click on the filter's own row choose the first of them that suits.
class FilterRows : public QObject {
  Q_OBJECT

public:
  using QObject::QObject;

  void startup();
  void shutdown();

protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
};
