<!-- What the native compiler must keep although no code names it, because it is reached by reflection while HDF5 files are read. -->
<Directives>
  <Application>
    <Assembly Name="PureHDF">
      <!-- The members that Hdf5BitLayout reads. -->
      <Type Name="PureHDF.VOL.Native.NativeDataType" Dynamic="Required All" />
      <Type Name="PureHDF.VOL.Native.FixedPointBitFieldDescription" Dynamic="Required All" />
      <Type Name="PureHDF.VOL.Native.FixedPointPropertyDescription" Dynamic="Required All" />
      <Type Name="PureHDF.VOL.Native.FloatingPointBitFieldDescription" Dynamic="Required All" />
      <Type Name="PureHDF.VOL.Native.FloatingPointPropertyDescription" Dynamic="Required All" />

      <!-- For each Read<T> in ExactSymId.Formats, PureHDF makes these generic methods from T and the type of its elements. -->
      <Type Name="PureHDF.VOL.Native.DatatypeMessage" Dynamic="Required All">
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" />
        </Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeDataset">
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Byte[], System.Private.CoreLib" />
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.String[], System.Private.CoreLib" />
          <GenericArgument Name="System.String, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1[], PureHDF" />
          <GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" />
        </Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeAttribute">
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.String, System.Private.CoreLib" />
          <GenericArgument Name="System.String, System.Private.CoreLib" />
        </Method>
      </Type>
    </Assembly>
    <Assembly Name="System.Private.CoreLib">
      <Type Name="System.Runtime.CompilerServices.RuntimeHelpers">
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.String, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" />
        </Method>
      </Type>
    </Assembly>
  </Application>
</Directives>
