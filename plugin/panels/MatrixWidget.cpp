#include "MatrixWidget.h"

#include "Pipeline.h"
#include "Tables.h"
#include "io/formats/Matrices.h"

#include <pqCoreUtilities.h>
#include <pqFileDialog.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqTimeKeeper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMWriterFactory.h>
#include <vtkSmartPointer.h>

#include <QApplication>
#include <QClipboard>
#include <QGridLayout>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>

#include <cmath>

namespace {

/// Four digits, or for the linear part those of its largest entry. Copy and Save give them all.
QString shortEntry(const Eigen::MatrixXd& matrix, int row, int column) {
  const auto last = matrix.rows() - 1;
  const double largest = matrix.topLeftCorner(last, last).cwiseAbs().maxCoeff();
  double value = matrix(row, column);
  if (row < last && largest > 0) {
    const double step = std::pow(10, std::floor(std::log10(largest)) - (column < last ? 4 : 12));
    value = step * std::round(value / step) + 0.0; // Adding 0 drops the sign of a 0.
  }
  return QString::number(value, 'g', 4);
}

} // namespace

MatrixWidget::MatrixWidget(vtkSMProxy& filter, QWidget* parent)
    : QWidget(parent), m_filter(filter), m_cells(new QLabel(this)) {
  setObjectName("Matrix");
  m_cells->setObjectName("Cells");
  m_cells->setTextFormat(Qt::RichText);
  m_cells->setWordWrap(true);
  m_cells->setMinimumWidth(1);
  m_cells->setToolTip(tr("The moved point is this matrix times the point with a 1 appended."));
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  layout->addWidget(m_cells, 0, 0, 1, 2);
  auto* copyButton = new QPushButton(tr("Copy Matrix"), this);
  auto* saveButton = new QPushButton(tr("Save Matrix"), this);
  copyButton->setObjectName("Copy");
  saveButton->setObjectName("Save");
  layout->addWidget(copyButton, 1, 0);
  layout->addWidget(saveButton, 1, 1);
  connect(copyButton, &QPushButton::clicked, this, &MatrixWidget::copy);
  connect(saveButton, &QPushButton::clicked, this, &MatrixWidget::save);
}

void MatrixWidget::refresh() {
  m_filter.UpdatePropertyInformation(m_filter.GetProperty("MatrixCells"));
  const QStringList cells = textsOf(m_filter, "MatrixCells");
  const auto size = static_cast<int>(std::sqrt(static_cast<double>(cells.size()) / 2));
  m_matrix.resize(size, size);
  for (int entry = 0; entry < size * size; ++entry) {
    m_matrix(entry / size, entry % size) = cells[2 * entry + 1].toDouble();
  }
  const QString ofNames = palette().color(QPalette::Link).name();
  QString rows;
  bool hasNames = false;
  for (int row = 0; row < size; ++row) {
    rows += "<tr>";
    for (int column = 0; column < size; ++column) {
      const QString& name = cells[2 * (size * row + column)];
      hasNames = hasNames || !name.isEmpty();
      rows += QString("<td><font color='%1'>%2</font> <nobr>%3</nobr></td>")
                  .arg(ofNames, name, shortEntry(m_matrix, row, column));
    }
    rows += "</tr>";
  }
  m_cells->setText("<table width='100%' cellspacing='0' cellpadding='1' style='font-size: small'>" +
                   rows + "</table>");
  m_cells->setVisible(hasNames); // A bare matrix is in the summary.
  setVisible(size > 0);
}

void MatrixWidget::copy() const {
  QApplication::clipboard()->setText(
      QString::fromStdString(transformfit::formatPlainMatrix(m_matrix)));
}

void MatrixWidget::save() {
  pqPipelineSource* source = sourceOf(m_filter);
  pqFileDialog dialog(source->getServer(), pqCoreUtilities::mainWidget(), tr("Save Matrix"), {},
                      tr("Matrix as text (*.xfm.txt);;ITK transform (*.tfm)"));
  dialog.setObjectName("SaveMatrix");
  dialog.setFileMode(pqFileDialog::AnyFile);
  if (dialog.exec() != QDialog::Accepted) {
    return;
  }
  const QString name = dialog.getSelectedFiles().front();
  if (!name.endsWith(".xfm.txt", Qt::CaseInsensitive) &&
      !name.endsWith(".tfm", Qt::CaseInsensitive)) {
    QMessageBox::warning(pqCoreUtilities::mainWidget(), tr("Save Matrix"),
                         tr("Nothing was saved. Type a name without an extension, or one that ends "
                            "in .xfm.txt or .tfm."));
    return;
  }
  const QByteArray path = name.toUtf8();
  const auto writer = vtk::TakeSmartPointer(vtkSMSourceProxy::SafeDownCast(
      vtkSMProxyManager::GetProxyManager()->GetWriterFactory()->CreateWriter(
          path.constData(), source->getSourceProxy(), 0)));
  if (!writer) { // ParaView has reported the cause.
    return;
  }
  SM_SCOPED_TRACE(SaveData)
      .arg("writer", writer.Get())
      .arg("filename", path.constData())
      .arg("source", source->getProxy())
      .arg("port", 0);
  writer->UpdateVTKObjects();
  writer->UpdatePipeline(source->getServer()->getTimeKeeper()->getTime());
}
