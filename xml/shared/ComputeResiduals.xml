      <IntVectorProperty name="ComputeResiduals" label="Compute Residuals"
          command="SetComputeResiduals" number_of_elements="1" default_values="1"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the point arrays Residual, ResidualDistance and UsedInFit. The statistics are
          computed either way.
        </Documentation>
      </IntVectorProperty>
