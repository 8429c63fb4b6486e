<?xml version="1.0" ?>
<pqevents>
  <!-- The figures are those of SciPy's RBFInterpolator and of NumPy. -->
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menu_File" />
  <pqevent object="pqClientMainWindow/menubar/menu_File" command="activate" arguments="actionFileOpen" />
  <pqevent object="pqClientMainWindow/FileOpenDialog" command="filesSelected" arguments="$PARAVIEW_DATA_ROOT/both.points" />
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments="" />
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuFilters" />
  <pqevent object="pqClientMainWindow/menubar/menuFilters/Transform Fit" command="activate" arguments="FitWarp" />
  <pqevent object="pqClientMainWindow/SelectInputDialog/buttonBox/1QPushButton0" command="activate" arguments="" />
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/Smoothing/ComboBox" command="activated" arguments="Manual" />
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments="" />
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/Report/Report" property="plainText" arguments="2D Thin Plate warp of 5 pairs&#10;Smoothing 0.01&#10;9.968 effective parameters, bending energy 34.2&#10;RMSE 0.009529, largest residual 0.01219&#10;Leave-one-out RMSE 4.438, against 4.783 for an affine fit&#10;Worst pair &quot;0&quot;&#10;Target from the Input's &quot;mapX&quot;, &quot;mapY&quot;" />
</pqevents>
