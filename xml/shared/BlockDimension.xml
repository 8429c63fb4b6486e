      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="2" text="2D"/>
          <Entry value="3" text="3D"/>
        </EnumerationDomain>
        <Documentation>
          A 2D transformation acts on x and y, and leaves z as it is. Auto is 2D when every
          point of every block has the same z.
        </Documentation>
      </IntVectorProperty>
