# Sets panel_interfaces and panel_sources. Each widget serves the panel_widget of that name in xml/.
set(panel_interfaces "")
set(panel_sources "")
foreach(widget IN ITEMS
    "WIDGET transformfit_report ReportWidget"
    "WIDGET transformfit_deviation DeviationWidget"
    "WIDGET transformfit_pairs PairsWidget"
    "WIDGET transformfit_priors PriorsWidget"
    "WIDGET transformfit_roles RolesWidget"
    "GROUP_WIDGET transformfit_picks PicksWidget")
  separate_arguments(widget)
  list(POP_FRONT widget kind type class)
  paraview_plugin_add_property_widget(KIND ${kind} TYPE ${type} CLASS_NAME ${class}
    INTERFACES interfaces SOURCES sources)
  list(APPEND panel_interfaces ${interfaces})
  list(APPEND panel_sources ${sources})
endforeach()

foreach(name IN ITEMS
    DeviationWidget FirstApply Markers NarrowWidget PairTable PairsWidget PicksWidget PriorsWidget
    ReportWidget RolesWidget Tables ViewClicks)
  list(APPEND panel_sources panels/${name}.cpp panels/${name}.h)
  # The parsers' warnings, for these files alone: the rest of the target is generated.
  set_source_files_properties(panels/${name}.cpp PROPERTIES
    COMPILE_OPTIONS "$<TARGET_PROPERTY:TransformFitParsers,COMPILE_OPTIONS>")
endforeach()
