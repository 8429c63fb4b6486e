      <StringVectorProperty name="PairList" command="GetPairList" information_only="1"
          panel_visibility="never">
        <StringArrayHelper/>
        <RefreshAfterUpdateDomain name="refresh"/>
        <Documentation>
          The rows of the panel's table of pairs.
        </Documentation>
      </StringVectorProperty>
