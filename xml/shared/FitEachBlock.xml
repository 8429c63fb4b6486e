      <IntVectorProperty name="FitEachBlock" label="Fit Each Block" command="SetFitEachBlock"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gives each block of the Input a fit of its own: onto the Target's block of the same name
          or place, or else onto the whole Target. The table of fits has a row for each.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="InputDataTypeDecorator" mode="visibility"
              name="vtkCompositeDataSet"/>
        </Hints>
      </IntVectorProperty>
