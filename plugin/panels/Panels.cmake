# Sets panel_interfaces and panel_sources. Each widget serves the panel_widget of that name in xml/.
set(panel_interfaces "")
set(panel_sources "")
foreach(class IN ITEMS ColumnOrder FilterRows)
  paraview_plugin_add_auto_start(CLASS_NAME ${class} STARTUP startup SHUTDOWN shutdown
    INTERFACES interfaces SOURCES sources)
  list(APPEND panel_interfaces ${interfaces})
  list(APPEND panel_sources ${sources})
endforeach()
foreach(widget IN ITEMS
    "WIDGET transformfit_report ReportWidget"
    "WIDGET transformfit_actions ActionsWidget"
    "WIDGET transformfit_note NoteWidget"
    "WIDGET transformfit_datums DatumsWidget"
    "WIDGET transformfit_defects DefectsWidget"
    "WIDGET transformfit_deviation DeviationWidget"
    "WIDGET transformfit_pairs PairsWidget"
    "WIDGET transformfit_priors PriorsWidget"
    "WIDGET transformfit_roles RolesWidget"
    "GROUP_WIDGET transformfit_picks PicksWidget"
    "WIDGET_DECORATOR transformfit_needs NeedsDecorator")
  separate_arguments(widget)
  list(POP_FRONT widget kind type class)
  paraview_plugin_add_property_widget(KIND ${kind} TYPE ${type} CLASS_NAME ${class}
    INTERFACES interfaces SOURCES sources)
  list(APPEND panel_interfaces ${interfaces})
  list(APPEND panel_sources ${sources})
endforeach()

set(generated_units ${panel_sources})
list(FILTER generated_units INCLUDE REGEX "\\.cxx$")
set(panel_units "")
foreach(name IN ITEMS
    ActionsWidget ColumnOrder DefectsWidget DeviationWidget FilterRows FirstApply Markers MatrixWidget
    NarrowWidget NeedsDecorator NoteWidget PairTable PairsWidget Pipeline PriorsWidget ReportWidget
    RolesWidget Spreadsheets Tables
    picking/DatumsWidget picking/PickHistory picking/PickPreview picking/PickScene picking/PickState
    picking/PicksWidget picking/ViewClicks)
  list(APPEND panel_sources panels/${name}.cpp panels/${name}.h)
  list(APPEND panel_units panels/${name}.cpp)
endforeach()

# Our warnings and one unit for these files alone: the rest of the target is generated.
function(transformfit_build_panels target)
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ${TRANSFORMFIT_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  set(unit "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_panels_cxx.cxx")
  if(TRANSFORMFIT_UNITY_BUILD)
    set_source_files_properties(${panel_units} PROPERTIES UNITY_GROUP panels)
    set_source_files_properties(${generated_units} PROPERTIES UNITY_GROUP generated)
    # ParaView 5.13 defines these anew in each file that it generates.
    set(kind "#undef _paraview_property_widget_kind")
    set_target_properties(${target} PROPERTIES UNITY_BUILD_CODE_AFTER_INCLUDE
      "${kind}_widget\n${kind}_group_widget\n${kind}_widget_decorator")
    # If the unit is not there yet, CMake 3.31 silently drops it and the sources after it.
    if(NOT EXISTS "${unit}")
      file(WRITE "${unit}" "")
    endif()
  else()
    set(unit ${panel_units})
  endif()
  set_source_files_properties(${unit} PROPERTIES
    COMPILE_OPTIONS "$<TARGET_PROPERTY:TransformFitParsers,COMPILE_OPTIONS>")
endfunction()
