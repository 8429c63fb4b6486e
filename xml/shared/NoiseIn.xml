      <IntVectorProperty name="NoiseIn" label="Noise In"
          command="SetNoiseIn" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Target"/>
          <Entry value="1" text="Both"/>
        </EnumerationDomain>
        <Documentation>
          Which points have errors. Choose Both if the Input is about as noisy as the Target, or
          the scale comes out too small.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="NoiseRatio" label="Noise Ratio"
          command="SetNoiseRatio" number_of_elements="1" default_values="1"
          panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The standard deviation of the Input's coordinates over that of the Target's, each in its
          own units.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="NoiseIn"
              values="1"/>
        </Hints>
      </DoubleVectorProperty>
