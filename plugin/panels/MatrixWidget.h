#pragma once

#include "core/base/Numbers.h"

#include <QWidget>

class QLabel;
class vtkSMProxy;

/// A filter's matrix with the names of its coefficients, and buttons to copy and to save it.
class MatrixWidget : public QWidget {
  Q_OBJECT

public:
  MatrixWidget(vtkSMProxy& filter, QWidget* parent);

  /// Asks the server. Without a matrix the widget hides.
  void refresh();

private:
  void copy() const;
  void save();

  vtkSMProxy& m_filter;
  QLabel* m_cells;
  Eigen::MatrixXd m_matrix;
};
