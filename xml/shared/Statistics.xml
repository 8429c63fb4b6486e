      <DoubleVectorProperty name="ConfidenceLevel" label="Confidence Level"
          command="SetConfidenceLevel" number_of_elements="1" default_values="0.95"
          panel_visibility="advanced">
        <Documentation>
          The coverage of the intervals in the table of coefficients, between 0 and 1.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="CrossValidate" label="Cross Validate" command="SetCrossValidate"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Measures each pair against the fit made without it: the error to expect for new
          points. Adds LeaveOneOutRMSE and LeaveOneOutDistance.
        </Documentation>
      </IntVectorProperty>
