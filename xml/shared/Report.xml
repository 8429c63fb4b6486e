      <StringVectorProperty name="Report" command="GetReport" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default"
          panel_widget="transformfit_report">
        <SimpleStringInformationHelper/>
        <RefreshAfterUpdateDomain name="refresh"/>
        <Documentation>
          The summary and the warnings of the last run, or its error.
        </Documentation>
        <Hints>
          <Widget type="multi_line"/>
        </Hints>
      </StringVectorProperty>
