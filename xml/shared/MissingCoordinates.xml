      <IntVectorProperty name="MissingCoordinates" label="Missing Coordinates"
          command="SetMissingCoordinates" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Skip Pair"/>
          <Entry value="1" text="Use The Rest"/>
        </EnumerationDomain>
        <Documentation>
          What to do with a Target point that lacks some coordinates (NaN), such as a control
          point known only in plan or only in height.
        </Documentation>
      </IntVectorProperty>
